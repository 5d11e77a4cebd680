"""Text that was once opened in the wrong encoding, and saved so: "RÃ©mi" for "Rémi"."""

from __future__ import annotations

import re
from contextlib import suppress

from scheduler_core.tables import scripts

_FOLLOWING = re.escape(bytes(range(0x80, 0xC0)).decode("cp1252", "ignore"))
# Only the bytes that start Latin letters and punctuation, as other pairs occur in sound text.
_UTF_8 = re.compile(f"[ÂÃÄÅ][{_FOLLOWING}]|â€[{_FOLLOWING}]")
_MAC_INSIDE_WORD = re.compile("[A-Za-z][‡ˆŸ][a-z]|[a-z][ŽŠŸ]")


def ungarbled(text: str) -> str:
    if text.isascii():
        return text
    with suppress(UnicodeError):
        if _UTF_8.search(text):
            mended = _UTF_8.sub(lambda run: run[0].encode("cp1252").decode(), text)
        elif _MAC_INSIDE_WORD.search(text):
            mended = text.encode("cp1252").decode("mac_roman").replace("\xa0", " ")
        else:
            return text
        if scripts.latin(mended) > scripts.latin(text):
            return mended
    return text
