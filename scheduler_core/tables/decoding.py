"""Bytes to text. Japanese and Western files are judged here, as detectors misjudge short ones."""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

from scheduler_core.findings import InputError
from scheduler_core.messages import Message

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
_FOREIGN = re.compile(r"[^\x00-\x7f]+")
_INSIDE_WORD = re.compile(r"(?<=[A-Za-z])[^\x00-\x7f](?![^\x00-\x7f])|(?<![^ -~])[^ -~](?=[a-z])")
_WESTERN = re.compile("[À-ÿŒœŠšŽž‘’“”–—…€£°µ·«»¡¿®©™•±²³ºª§´\xa0\xad]")


class Decoded(NamedTuple):
    text: str
    encoding: str
    guessed: bool = False


def decode(name: str, content: bytes, encoding: str = "") -> Decoded:
    """Read `content` in the given encoding, or else in the one that it shows."""
    if encoding := encoding or _marked(content):
        return Decoded(_strictly(name, content, encoding), encoding)
    try:
        return Decoded(content.decode(), "utf-8")
    except UnicodeDecodeError:
        mended = content.decode(errors="replace")
    foreign = "".join(_FOREIGN.findall(mended))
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
    best, best_score = None, 0.6
    for encoding, judge in (("cp1252", _western), ("cp932", _japanese), ("euc_jp", _japanese)):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        first = _FOREIGN.search(text)
        start = max(0, first.start() - 1) if first else 0
        if (score := judge(text[start : start + _SAMPLE])) > best_score:
            best, best_score = Decoded(text, encoding, guessed=True), score
    if best:
        return best
    from charset_normalizer import from_bytes

    if match := from_bytes(content, cp_isolation=list(ENCODINGS)).best():
        return Decoded(str(match), match.encoding, guessed=True)
    raise InputError(
        Message(
            "The text encoding of “%(name)s” is unknown. Save it again as “CSV UTF-8”.", name=name
        )
    )


def _western(text: str) -> float:
    """The share of non-ASCII characters that are accents or punctuation, in short runs."""
    runs = _FOREIGN.findall(text)
    usual = sum(len(_WESTERN.findall(run)) for run in runs if len(run) <= 2)
    return 0.95 * usual / max(1, sum(map(len, runs)))


def _japanese(text: str) -> float:
    """The share of non-ASCII characters that are kana or common kanji, outside Latin words."""
    foreign = "".join(_FOREIGN.findall(text))
    usual = sum(b"\x81\x40" <= c.encode("cp932", "ignore") <= b"\x98\x72" for c in foreign)
    strays = sum(c >= "\u4e00" and c < "\uff00" for c in _INSIDE_WORD.findall(text))
    return (usual - strays) / max(1, len(foreign))
