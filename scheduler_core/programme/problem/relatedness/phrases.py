"""The phrases of a paper that could name a session."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from scheduler_core.programme.problem import Paper
from scheduler_core.programme.problem.relatedness.text import STOP_WORDS, UNSPACED, stem

# A phrase's stems, by which its spellings are counted as one.
Key = tuple[str, ...]

JAPANESE = re.compile(f"[{UNSPACED}]")
_KANJI = "[\u3005\u3400-\u9fff]"
_LETTERS = rf"[^\W_{UNSPACED}]+"
# Kanji before an ending rather than a particle are part of a verb, and come as one unusable token.
_TOKEN = re.compile(
    rf"[\u30a1-\u30fa\u30fc]{{2,}}|{_KANJI}++(?![いえきけげしちびみめらりれわ])|{_KANJI}+.|{_LETTERS}(?:-{_LETTERS})*|\S"
)
_COMPOUND = re.compile(f"{_KANJI}+")
_VERB = re.compile("[\u3040-\u309f]")
_DANGLING = ("ed", "ly", "ous", "ive", "-aware", "-driven", "的", "型", "付", "中")
_LONGEST = 3
# Words of the trade, which name no subject.
_FILLER = frozenset(
    stem(word)
    for word in """
    able achieve address algorithm allow analysis application approach based better case challenge
    compare comparison context current data demonstrate describe different effect effective
    efficient enable evaluate evaluating examine existing experiment experimental explore exploring
    fast finding framework general high impact important improve improving introduce investigate
    investigating large level like make making method model new novel paper participant people
    performance practice present problem process propose provide real research result set simple
    study suggest support system task technique time understanding use used user using versus way
    work 研究 検討 提案 手法 分析 調査 利用 活用 向上 改善 構築 検証 考慮 影響 効果 実験 開発 自動
    評価 課題 方法 性能 精度 対象 支援 選択 構成 要素 モデル システム フレームワーク タスク
    """.split()  # noqa: SIM905
)


class Use(NamedTuple):
    """`ends` tells whether it closed a stretch of words, as nouns do and adjectives do not."""

    spelling: str
    in_heading: bool
    ends: bool


class Vocabulary:
    """How many papers have each phrase, and how many of them end a stretch with it."""

    def __init__(self, papers: Iterable[Paper]) -> None:
        self.papers = 0
        self.spread: Counter[Key] = Counter()
        self.endings: Counter[Key] = Counter()
        for paper in papers:
            uses = phrases(paper)
            self.papers += 1
            self.spread.update(uses.keys())
            self.endings.update(key for key, use in uses.items() if use.ends)


def phrases(paper: Paper) -> dict[Key, Use]:
    return _phrases("; ".join((paper.title, *paper.keywords)), paper.abstract)


@lru_cache(maxsize=1024)
def _phrases(heading: str, abstract: str) -> dict[Key, Use]:
    found: dict[Key, Use] = {}
    for text, in_heading in ((heading, True), (abstract, False)):
        for run in _runs(text):
            stems = tuple(stem(word.casefold()) for word in run)
            joint = "" if JAPANESE.search("".join(run)) else " "
            for last in (n for n, word in enumerate(run, 1) if not word.endswith(_DANGLING)):
                for first in range(max(0, last - _LONGEST), last):
                    if (key := stems[first:last]) not in found and _names_a_subject(key):
                        found[key] = Use(joint.join(run[first:last]), in_heading, last == len(run))
    return found


def _names_a_subject(key: Key) -> bool:
    return key[0] not in _FILLER or (len(key) == 2 and key[1] not in _FILLER)


def _is_break(token: str) -> bool:
    is_verb = _VERB.search(token) or (token.endswith("ing") and stem(token) in _FILLER)
    return len(token) < 2 or token.isdigit() or token in STOP_WORDS or bool(is_verb)


def _runs(text: str) -> Iterator[list[str]]:
    """The stretches of words between punctuation, stop words and hiragana."""
    run: list[str] = []
    for token in _TOKEN.findall(unicodedata.normalize("NFKC", text)):
        if _is_break(token.casefold()):
            if run:
                yield run
            run = []
        elif _COMPOUND.fullmatch(token):
            run += _kanji_words(token)
        else:
            run.append(token)
    yield run


def _kanji_words(run: str) -> list[str]:
    """Compounds are mostly words of two characters; an odd one out is an affix."""
    if len(run) <= 3:
        return [run]
    if len(run) % 2 and (
        run[0] in "大多高低非不超再未半全各" or run[2] in "的性化型語者間用式内文系付"
    ):
        return [run[:3], *_kanji_words(run[3:])]
    return [run[:2], *_kanji_words(run[2:])]
