"""Session titles, suggested from the phrases that set a session's papers apart."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import log

from scheduler_core.programme.facts import Facts
from scheduler_core.programme.plan import Plan
from scheduler_core.programme.problem import Paper
from scheduler_core.programme.relatedness.text import STOP_WORDS, UNSPACED, stem

# A phrase's stems, by which its spellings are counted as one.
Key = tuple[str, ...]

_TOKEN = re.compile(
    rf"[\u30a1-\u30fa\u30fc]{{2,}}|[\u3005\u3400-\u9fff]+|[^\W_{UNSPACED}]+(?:-[^\W_{UNSPACED}]+)*|\S"
)
_JAPANESE = re.compile(f"[{UNSPACED}]")
_KANJI = re.compile("[\u3005\u3400-\u9fff]+")
# Words of the trade, which no title should start or end with.
_FILLER = frozenset(
    stem(word)
    for word in """
    able achieve address allow analysis application approach better based beyond case challenge
    compare context current data demonstrate describe different does effect effective efficient
    enable evaluate evaluating examine existing experiment experimental explore exploring fast
    finding
    framework general high impact important improve improving introduce investigate investigating
    large level like make making method new novel paper participant people performance practice
    present problem propose provide real research result set significant significantly simple study
    suggest support task technique time toward towards understanding use used user using versus way
    work 研究 検討 提案 手法 分析 調査 利用 活用 向上 改善
    構築 検証 考慮 影響 効果 実験 開発 自動
    評価 課題 方法
    """.split()  # noqa: SIM905
)
_LONGEST_PHRASE = 3
_IN_HEADING, _IN_ABSTRACT = 1.0, 0.4


def suggest_titles(facts: Facts, plan: Plan, previous: Plan | None = None) -> Plan:
    """The plan with a title on every session that has no pinned one.

    A session that keeps most of its papers from `previous` keeps its title too.
    """
    before = {s.cell: s for s in previous.sessions} if previous else {}
    spread = _spread(facts)
    sessions, taken = [], {s.title for s in plan.sessions if s.title_pinned}
    for session in plan.sessions:
        was = before.get(session.cell)
        if session.title_pinned:
            title = session.title
        elif was and was.title and 2 * len({*was.papers} & {*session.papers}) > len(session.papers):
            title = was.title
        else:
            papers = [facts.papers[i] for i in session.papers if i in facts.papers]
            # A benchmark file gives a paper its reference for a title.
            papers = [paper for paper in papers if paper.title != paper.id]
            offers = list(_titles(papers, spread, len(facts.papers))) or [session.topic]
            title = next((offer for offer in offers if offer not in taken), offers[0])
        taken.add(title)
        sessions.append(replace(session, title=title))
    return replace(plan, sessions=tuple(sessions))


def shared_phrases(facts: Facts, paper: str, other: str, count: int = 4) -> tuple[str, ...]:
    ranked = _ranked([facts.papers[paper], facts.papers[other]], _spread(facts), len(facts.papers))
    chosen: list[tuple[Key, str]] = []
    for key, spelling, holders, _ in ranked:
        if len(holders) == 2 and not any(_overlap(key, earlier) for earlier, _ in chosen):
            chosen.append((key, spelling))
    return tuple(spelling for _, spelling in chosen[:count])


def _titles(papers: Sequence[Paper], spread: Counter[Key], total: int) -> Iterator[str]:
    """Titles, best first. A second phrase speaks for the papers that the first leaves out."""
    if len(papers) == 1:
        yield papers[0].title
        return
    ranked = _ranked(papers, spread, total)[:30]
    for key, spelling, holders, value in ranked[:5]:
        seconds = [
            (worth * (0.3 + len(own - holders) / len(own)), text)
            for other, text, own, worth in ranked
            if not _overlap(key, other) and len(own) > 1
        ]
        worth, second = max(seconds, default=(0, ""))
        if len(key) > 1 and len(holders) >= 0.75 * len(papers):
            yield _capitalise(spelling)
        if worth > 0.15 * value:
            joint = "と" if _JAPANESE.search(spelling + second) else " and "
            yield _capitalise(spelling) + joint + _capitalise(second)
        yield _capitalise(spelling)


def _ranked(
    papers: Sequence[Paper], spread: Counter[Key], total: int
) -> list[tuple[Key, str, set[str], float]]:
    """Each phrase with its usual spelling, the papers that have it, and its worth as a title."""
    presence: dict[Key, dict[str, float]] = defaultdict(dict)
    spellings: dict[Key, Counter[str]] = defaultdict(Counter)
    for paper in papers:
        for key, (spelling, weight) in _phrases(
            paper.title, paper.keywords, paper.abstract
        ).items():
            presence[key][paper.id] = weight
            spellings[key][spelling] += 1
    ranked = []
    for key, weights in presence.items():
        if max(weights.values()) == _IN_HEADING:
            rarity = log(1 + total / spread[key])
            worth = sum(weights.values()) ** 1.3 * rarity * (1.0, 1.6, 1.8)[len(key) - 1]
            worth *= 1 if len(weights) > 1 else 0.2
            ranked.append((key, spellings[key].most_common(1)[0][0], set(weights), worth))
    return sorted(ranked, key=lambda entry: -entry[3])


@lru_cache(maxsize=2)
def _spread(facts: Facts) -> Counter[Key]:
    papers = facts.papers.values()
    return Counter(key for p in papers for key in _phrases(p.title, p.keywords, p.abstract))


@lru_cache(maxsize=1024)
def _phrases(title: str, keywords: tuple[str, ...], abstract: str) -> dict[Key, tuple[str, float]]:
    found: dict[Key, tuple[str, float]] = {}
    for text, weight in (("; ".join((title, *keywords)), _IN_HEADING), (abstract, _IN_ABSTRACT)):
        for run in _runs(text):
            stems = [stem(word.casefold()) for word in run]
            for first in range(len(run)):
                for last in range(first + 1, min(len(run), first + _LONGEST_PHRASE) + 1):
                    key = tuple(stems[first:last])
                    if key not in found and _can_name(run[first:last], key):
                        joint = "" if _JAPANESE.search("".join(key)) else " "
                        found[key] = joint.join(run[first:last]), weight
    return found


def _runs(text: str) -> Iterator[list[str]]:
    """The stretches of words between punctuation, stop words and hiragana."""
    run: list[str] = []
    for token in _TOKEN.findall(unicodedata.normalize("NFKC", text)):
        if len(token) < 2 or token.isdigit() or token.casefold() in STOP_WORDS:
            yield run
            run = []
        elif _KANJI.fullmatch(token):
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


def _can_name(words: list[str], key: Key) -> bool:
    last = words[-1].casefold()
    dangling = last.endswith(("ed", "ly", "ous", "-based", "-aware", "-driven", "的", "型", "付"))
    return not dangling and not (_FILLER.issuperset(key) or (key[0] in _FILLER and len(key) != 2))


def _overlap(one: Key, other: Key) -> bool:
    return any(a in b or b in a for a in one for b in other)


def _capitalise(phrase: str) -> str:
    return " ".join(
        word[0].upper() + word[1:] if word.islower() else word for word in phrase.split()
    )
