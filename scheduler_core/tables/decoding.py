"""Bytes to text, in the encoding that gives the likeliest writing."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from scheduler_core.findings import InputError
from scheduler_core.messages import Message
from scheduler_core.tables import scripts

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp932": "Shift_JIS",
    "euc_jp": "EUC-JP",
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "mac_roman": "Mac Roman",
    "gb18030": "GB18030",
    "big5": "Big5",
    "cp949": "EUC-KR",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 20_000
# The likeliest first, with how much a reading in it is believed.
_CANDIDATES = (
    ("cp1252", scripts.latin, 0.95),
    ("cp932", scripts.japanese, 1.0),
    ("euc_jp", scripts.japanese, 1.0),
    ("cp1250", scripts.latin, 0.94),
    ("cp1251", scripts.cyrillic, 0.96),
    ("mac_roman", scripts.latin, 0.9),
    ("gb18030", scripts.chinese, 0.97),
    ("cp949", scripts.korean, 0.97),
    ("big5", scripts.traditional, 0.95),
)
_TIE = 0.06
# With this many accented words, a wrong alphabet would have shown in one of them.
_ENOUGH_WORDS = 12


class Decoded(NamedTuple):
    """`rivals` holds an excerpt in each encoding that fits about as well, this one included."""

    text: str
    encoding: str
    guessed: bool = False
    rivals: tuple[tuple[str, str], ...] = ()


def check_encoding(encoding: str) -> None:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        message = Message(
            "“%(name)s” is not an encoding such as: %(known)s.",
            name=encoding,
            known=tuple(ENCODINGS),
        )
        raise InputError(message) from None


def decode(name: str, content: bytes, encoding: str = "", otherwise: str = "") -> Decoded:
    """In the given `encoding`, else in the one that the content shows, else `otherwise`."""
    if encoding := encoding or _marked(content):
        return Decoded(_strictly(name, content, encoding), encoding)
    try:
        return Decoded(content.decode(), "utf-8")
    except UnicodeDecodeError:
        mended = content.decode(errors="replace")
    if otherwise:
        return decode(name, content, otherwise)
    foreign = "".join(scripts.FOREIGN.findall(mended))
    if foreign.count("\ufffd") * 3 <= len(foreign):
        # Mostly sound UTF-8: any other reading would garble all of it.
        _strictly(name, content, "utf-8")
    return _guess(name, content)


def _marked(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[:2000:2].count(0), content[1:2000:2].count(0)
    if max(even, odd) * 25 > len(content[:2000]) and max(even, odd) > 3 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "iso2022_jp" if b"\x1b$B" in content and content.isascii() else ""


def _strictly(name: str, content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        raise InputError(
            Message(
                "Line %(line)s of “%(name)s” is not valid %(encoding)s. The file may mix "
                "encodings; save it again as “CSV UTF-8”.",
                line=content.count(b"\n", 0, error.start) + 1,
                name=name,
                encoding=ENCODINGS.get(encoding, encoding),
            )
        ) from None


def _guess(name: str, content: bytes) -> Decoded:
    lines = b"\n".join(line for line in content.splitlines() if not line.isascii())
    scores: dict[str, tuple[float, str]] = {}
    for encoding, judge, belief in _CANDIDATES:
        with suppress(UnicodeDecodeError):
            words = (word for word in lines.decode(encoding).split(" ") if not word.isascii())
            sample = " ".join(islice(words, _SAMPLE))[:_SAMPLE]
            scores.setdefault(sample, (belief * judge(sample), encoding))
    ranked = sorted(scores, key=lambda sample: -scores[sample][0])
    if ranked and (best := scores[ranked[0]])[0] > 0.45:
        close = [sample for sample in ranked if scores[sample][0] > best[0] - _TIE]
        words_seen = {word for word in ranked[0].split() if not word.isascii()}
        tied = len(close) > 1 and (best[1] != "cp1252" or len(words_seen) < _ENOUGH_WORDS)
        rivals = tuple((scores[own][1], _excerpt(own, close)) for own in close) if tied else ()
        return Decoded(content.decode(best[1]), best[1], True, rivals)
    from charset_normalizer import from_bytes

    if match := from_bytes(content, cp_isolation=list(ENCODINGS)).best():
        return Decoded(str(match), match.encoding, guessed=True)
    raise InputError(
        Message(
            "The text encoding of “%(name)s” is unknown. Save it again as “CSV UTF-8”.", name=name
        )
    )


def _excerpt(sample: str, samples: list[str]) -> str:
    """The first words that not all of the readings have."""
    words = [re.split(r'[\s,;"]+', text) for text in (sample, *samples)]
    shared = set(words[0]).intersection(*words)
    return " ".join([word for word in dict.fromkeys(words[0]) if word not in shared][:5])[:60]
