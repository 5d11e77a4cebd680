"""The noun phrases of the papers. The event's own texts show which words are nouns."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from math import log
from typing import NamedTuple

from scheduler_core.japanese import JAPANESE
from scheduler_core.programme.problem import Paper
from scheduler_core.programme.problem.relatedness.stretches import Word, stretches
from scheduler_core.programme.problem.relatedness.text import stem

# A phrase's stems, by which its spellings are counted as one.
Key = tuple[str, ...]

_LONGEST, _LONGEST_JAPANESE = 3, 5
_USUAL_FORM = 0.15
_ADJECTIVE = re.compile(r"(?:al|ic|ive|ar|ary|ent|ant|ile|ian|ust|ate|ize|ise|ify|er|est)$")
_ABSTRACT_NOUN = re.compile(r"(?:ion|ity|ics|ment|ness|nce|ncy|ogy|ism|ship)$")
# Words of the trade, which name no subject by themselves.
_FILLER = frozenset(
    stem(word)
    for word in """
    ability address algorithm analysis application approach aspect better case challenge comparison
    context current data different effect efficient evaluation example existing experiment factor
    fast finding framework general good high impact implication important insight issue large level
    like method model need number opportunity paper participant people performance perspective
    practice problem process real research result role set simple state study support system task
    technique technology time tool type understanding use user way work world
    研究 検討 提案 手法 分析 調査 利用 活用 向上 改善 構築 検証 考慮 影響 効果 実験 開発 自動 評価
    課題 方法 性能 精度 対象 支援 選択 構成 要素 モデル システム フレームワーク タスク データ 情報
    応用 適用 導入 実現 比較 試み 考察 着目 株式 会社 紹介 技術 能力 効率 化 性 的 型 法 高 付き
    """.split()  # noqa: SIM905
)


class Use(NamedTuple):
    """How one paper uses a phrase. `opens` and `ends` count the uses at a stretch's two ends."""

    spelling: str
    in_heading: bool
    times: int
    opens: int
    ends: int


def is_filler(word: str) -> bool:
    return word in _FILLER


def phrases(paper: Paper) -> dict[Key, Use]:
    return _phrases("; ".join((paper.title, *paper.keywords)), paper.abstract)[0]


@lru_cache(maxsize=1024)
def _phrases(heading: str, abstract: str) -> tuple[dict[Key, Use], list[tuple[Word, bool]]]:
    """The phrases, and each word with whether it ends its stretch."""
    found: dict[Key, Use] = {}
    words: list[tuple[Word, bool]] = []
    for text, in_heading in ((heading, True), (abstract, False)):
        for run in stretches(text):
            stems, size = tuple(word.stem for word in run), len(run)
            japanese = not text.isascii() and any(JAPANESE.search(word.text) for word in run)
            longest = _LONGEST_JAPANESE if japanese else _LONGEST
            for last, word in enumerate(run, 1):
                words.append((word, last == size))
                for first in range(max(0, last - longest), last):
                    whole = run[first].opens and word.closes
                    if not whole and (japanese or last - first > 1):
                        continue
                    key, opens, ends = stems[first:last], first == 0, last == size
                    if (was := found.get(key)) is None:
                        was = Use(_joined(run[first:last]), in_heading, 0, 0, 0)
                    found[key] = Use(*was[:2], was.times + 1, was.opens + opens, was.ends + ends)
    return found, words


def _joined(words: list[Word]) -> str:
    text = " ".join(word.text for word in words)
    return text if text.isascii() or not JAPANESE.search(text) else _unspaced(text)


def _unspaced(text: str) -> str:
    return re.sub(r"(?<![A-Za-z]) | (?![A-Za-z])", "", text)


class Vocabulary:
    """How the event's papers use each phrase and each word."""

    def __init__(self, papers: Iterable[Paper]) -> None:
        self.papers = 0
        self.spread: Counter[Key] = Counter()
        self._opens: Counter[Key] = Counter()
        self._ends: Counter[Key] = Counter()
        self._headed: Counter[Key] = Counter()
        self.spelling: dict[Key, str] = {}
        seen: Counter[tuple[Word, bool]] = Counter()
        for paper in papers:
            uses, words = _phrases("; ".join((paper.title, *paper.keywords)), paper.abstract)
            self.papers += 1
            self.spread.update(uses.keys())
            self._opens.update(key for key, use in uses.items() if use.opens)
            self._ends.update(key for key, use in uses.items() if use.ends)
            self._headed.update(key for key, use in uses.items() if use.in_heading)
            self.spelling.update((key, use.spelling) for key, use in uses.items())
            seen.update(words)
        # The phrases of several words that two papers or more have, by their last stem.
        self.ending_in: dict[str, list[Key]] = defaultdict(list)
        for key, spread in self.spread.items():
            if spread > 1 and len(key) > 1:
                self.ending_in[key[-1]].append(key)
        self._times: Counter[str] = Counter()
        self._last: Counter[str] = Counter()
        self._written: dict[str, Counter[str]] = defaultdict(Counter)
        self._forms: dict[str, set[str]] = defaultdict(set)
        for (word, ends), count in seen.items():
            small = word.text.casefold()
            self._times[small] += count
            self._last[small] += (ends and word.closes) * count
            self._written[small][word.text] += count
            if word.closes:
                self._forms[word.stem].add(small)

    def common_words(self, most: int) -> dict[str, str]:
        """By stem, the usual spelling of each word in Latin letters that could be in a title."""
        keys = [key for key in self.spread if len(key) == 1 and not JAPANESE.search(key[0])]
        keys = [key for key in keys if self.spread[key] > 1 or self._headed[key]]
        keys.sort(key=lambda key: -self.spread[key] - 3 * self._headed[key])
        return {
            key[0]: max(sorted(self._forms[key[0]]), key=self._times.__getitem__, default="")
            or self.spelling[key]
            for key in keys[:most]
        }

    def rarity(self, key: Key) -> float:
        return log(1 + self.papers / max(1, self.spread[key]))

    def stands_alone(self, key: Key) -> float:
        """From 0 to 1: whether writers begin and end with it, or it is part of a longer phrase."""
        spread = max(1, self.spread[key])
        opens, ends = (min(1.0, 0.2 + 3 * own[key] / spread) for own in (self._opens, self._ends))
        return opens * ends

    def as_noun_phrase(self, key: Key, spellings: list[str]) -> str:
        """The phrase as a heading, or "" if it does not end in a noun."""
        if JAPANESE.search(spellings[0]):
            return max(spellings, key=spellings.count)
        *front, _ = max(spellings, key=spellings.count).casefold().split()
        used = [spelling.casefold().split()[-1] for spelling in spellings]
        # Alone, "accessible" may give way to "accessibility", if the papers often have that.
        forms = set(used)
        if not front:
            usual = sum(self._times[form] for form in self._forms[key[-1]])
            forms |= {f for f in self._forms[key[-1]] if self._times[f] >= _USUAL_FORM * usual}
        nouns = sorted(form for form in forms & self._forms[key[-1]] if self._is_noun(form))
        if not nouns:
            return ""
        head = max(nouns, key=lambda form: self._merit(form, used))
        return " ".join(map(self._capitalised, (*front, self._plural(head, alone=not front))))

    def _is_noun(self, word: str) -> bool:
        if _ABSTRACT_NOUN.search(word.removesuffix("s")) or word.endswith("ics"):
            return True
        last, times = self._last[word], self._times[word]
        if (
            _ADJECTIVE.search(word)
            and self._last[word + "s"] <= (1 if word.endswith("ic") else 0.1) * times
        ):
            return last >= 2 and last > 0.4 * times and not self._times[word + "ly"]
        return last >= 0.25 * times or self._last[word + "s"] > 0.1 * times

    def _merit(self, form: str, used: list[str]) -> float:
        """Among a stem's forms, prefer the session's own, and names of activities."""
        named = 3 if _ABSTRACT_NOUN.search(form) else 2 if form.endswith(("ing", "s")) else 1
        if form.endswith("ing") and self._last[form[:-3]] > 2 * self._last[form]:
            return 0
        return named * (used.count(form) + 0.5) * log(2 + self._last[form])

    def _plural(self, noun: str, alone: bool) -> str:
        """A heading says "Games" for what can be counted, but "Design"."""
        plural = noun[:-1] + "ies" if re.search("[^aeiou]y$", noun) else noun + "s"
        share = (
            1.0 if _ABSTRACT_NOUN.search(noun) or noun.endswith("ing") else 0.4 if alone else 0.6
        )
        return plural if self._last[plural] > share * self._last[noun] else noun

    def _capitalised(self, word: str) -> str:
        """Acronyms and names such as "iPad" keep their usual spelling."""
        written = self._written[word]
        usual = max(sorted(written), key=written.__getitem__, default=word)
        return re.sub(
            r"[^-/]+",
            lambda part: part[0].capitalize() if _is_plain(part[0]) else part[0],
            usual,
        )


def _is_plain(part: str) -> bool:
    shouted = part.isupper() and len(part) > 5
    return shouted or (part.islower() and part not in ("of", "in", "to", "the", "and", "on"))
