"""Names reduced further than identity allows, to find those that may be one."""

from __future__ import annotations

import re
import unicodedata

from scheduler_core.japanese import USUAL_KANJI

_ACCENT = re.compile("[\u0300-\u036f'’]")
_WORD = re.compile(r"[^\W_]+")
# Letters that Unicode does not split into a base and an accent.
_VARIANTS = str.maketrans("øłđı", "oldi") | USUAL_KANJI
_TYPED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_TITLES = re.compile(
    r"^(?:(?:prof(?:essor)?|dr|mrs?|ms|mx|sir|assoc|asst|ing|dipl|med|rer|nat|habil)(?:[. -]+))+"
    r"(?=\S+\s+\S|[^\x00-\x7f])"
    r"|(?:[, ]+(?:ph\.? ?d|m\.d|jr|sr|ii|iii|msc|mba)\.?)+$|(?<=,) ?md$"
    r"|(?<=\S\S)\s*(?:先生|(?:名誉|特任|准)?教授|助教|博士|様|さん)$|\s氏$"
)
_NICKNAME = re.compile(r'\s*[(（"“]([^()（）"“”]+)[)）"”]\s*')


def words(name: str) -> list[str]:
    """The name's words without case, accents or punctuation."""
    if not name.isascii():
        name = unicodedata.normalize("NFKD", name).casefold().translate(_VARIANTS)
    return _WORD.findall(unicodedata.normalize("NFC", _ACCENT.sub("", name.lower())))


def untitled(name: str) -> str:
    """The name in lower case, without titles or degrees."""
    return _TITLES.sub("", name.lower())


def forms(name: str) -> list[tuple[str, ...]]:
    """The words of each way to say the name: by a nickname or not, with ü as u or as ue."""
    texts = [name := untitled(name)]
    if nickname := _NICKNAME.search(name):
        before, after = name[: nickname.start()], name[nickname.end() :]
        texts = [f"{before} {after}".strip(), *([f"{nickname[1]} {after}"] if after else [])]
    if not name.isascii():
        texts += [text.translate(_TYPED_OUT) for text in texts]
    return [own for own in dict.fromkeys(map(_parts, texts)) if own]


def _parts(name: str) -> tuple[str, ...]:
    """The second half of a given name such as Min-Ling is no middle name."""
    given, _, rest = name.partition(" ")
    return tuple(words(f"{given.replace('-', '')} {rest}"))


def abbreviates(short: tuple[str, ...], full: tuple[str, ...]) -> bool:
    """Whether initials or a dropped middle name make `short` of `full`."""
    remaining = iter(full[1:-1])
    middle = all(any(part in (word, word[0]) for word in remaining) for part in short[1:-1])
    return middle and short != full and short[0] in (full[0], full[0][0])
