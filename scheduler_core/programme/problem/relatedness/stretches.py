"""The stretches of a text in which noun phrases lie: between punctuation and words of grammar."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from scheduler_core.japanese import JAPANESE, Morpheme, morphemes
from scheduler_core.programme.problem.relatedness.text import STOP_WORDS, stem

_TOKEN = re.compile(r"[^\W_]+(?:[-'’/][^\W_]+)*|\S")
_DANGLING = re.compile(
    r"(?:[^e]ed|(?<!anoma)(?<!fami)(?<!assemb)(?<!supp)ly|ous|ful|less|(?<!\bt)(?<!\bc)able|ible"
    r"|-(?:aware|driven|free|scale|time|level|specific|cent\w+|like|wise|world|shot|term)|['’]\w*)$"
)
# The verbs of academic prose. A phrase that held one would be part of a sentence.
_VERBS = frozenset(
    """
    achieve achieves achieving allow allowing allows based become combine combines combining
    compare compared comparing conducted create creates creating demonstrate demonstrates describe
    describes developed developing discuss enable enables enabling enhance enhances enhancing
    evaluate evaluated evaluating examine examines examining exploiting explore explored explores
    exploring facilitate facilitating help helps identify identifying improve improves improving
    include includes including introduce introduces introducing investigate investigates
    investigating leverage leverages leveraging make makes new novel offer offers present presented
    presents propose proposed proposes provide provides providing require requires rethinking reveal
    revisited revisiting shows suggest supporting supports used uses using versus vs
    """.split()  # noqa: SIM905
)
_BEFORE_VERBS = frozenset(("to", "we", "they", "can", "could", "may", "will", "should", "must"))
_NOUN_ENDING = re.compile(r"(?:[^s]s|ion|ing|ity|ment|nce|[A-Z])$")
_JAPANESE_BREAKS = frozenset(("ため", "こと", "もの", "向け", "ベース", "可能", "ごと"))


class Word(NamedTuple):
    """`opens` and `closes` say whether a noun phrase could begin and end with it."""

    text: str
    stem: str
    opens: bool
    closes: bool


def stretches(text: str) -> Iterator[list[Word]]:
    text = unicodedata.normalize("NFKC", text)
    words = _japanese(text) if JAPANESE.search(text) else _english_words(text)
    stretch: list[Word] = []
    for word in (*words, None):
        if word:
            stretch.append(word)
        elif stretch:
            yield stretch
            stretch = []


def _english_words(text: str) -> Iterator[Word | None]:
    for before, token in pairwise(["", *_TOKEN.findall(text)]):
        word = _english(token)
        is_verb = before.casefold() in _BEFORE_VERBS and not _NOUN_ENDING.search(token)
        yield word._replace(opens=False, closes=False) if word and is_verb else word


@lru_cache(maxsize=1 << 16)
def _english(token: str) -> Word | None:
    small = token.casefold()
    if len(small) < 2 or not re.search(r"[^\W\d]", small) or small in _VERBS:
        return None
    if small in STOP_WORDS:
        return None
    is_acronym = token[:-1].isupper() and len(token) > 2
    root = small.removesuffix("s") if is_acronym and token[-1] == "s" else stem(small)
    return Word(token, root, not small.endswith("ly"), not _DANGLING.search(small))


def _japanese(text: str) -> Iterator[Word | None]:
    # Writers often put spaces around Latin letters, even inside a compound.
    text = re.sub(r"(?<=[^\x00-\x7f]) (?=\w)(?=[!-~])|(?<=[A-Za-z]) (?=[^\x00-\x7f])", "", text)
    found = [own for own in morphemes(text) if not own.surface.isspace()]
    for before, own, after in zip([None, *found], found, [*found[1:], None], strict=False):
        yield _japanese_word(before, own, after)


def _japanese_word(before: Morpheme | None, own: Morpheme, after: Morpheme | None) -> Word | None:
    kind, detail, use = own.part_of_speech[:3]
    if detail == "数詞":
        return Word(own.surface, own.surface, True, False)
    counted = bool(before and before.part_of_speech[1] == "数詞")
    if own.surface.isascii() and not counted:
        return _english(own.surface)
    if kind not in ("名詞", "接頭辞", "接尾辞", "形状詞") or own.surface in _JAPANESE_BREAKS:
        return None
    # Before "する" a noun is a verb, and before "な" an adjective.
    if use == "副詞可能" and len(own.surface) == 1:
        return None
    if after and (after.normal == "為る" or after.surface == "な"):
        return None
    affixed = counted or bool(before and before.part_of_speech[0] == "接頭辞")
    closes = kind == "名詞" or own.surface in ("化", "性", "学", "論", "法", "語", "器", "者")
    closes &= not (counted or (after and after.surface in ("的", "化", "性", "型")))
    return Word(own.surface, own.normal, kind != "接尾辞" and not affixed, closes)
