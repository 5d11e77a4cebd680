"""The titles that one session could have, best first."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from heapq import nlargest
from itertools import combinations
from math import exp, log
from typing import NamedTuple

from scheduler_core.japanese import JAPANESE
from scheduler_core.programme.problem import Paper
from scheduler_core.programme.problem.relatedness.phrases import (
    Key,
    Use,
    Vocabulary,
    is_filler,
    phrases,
)


class _Odds(NamedTuple):
    """The log odds that a committee would put a word into a session's title, as a weighted sum."""

    base: float
    headed: float
    used: float
    often: float
    rarity: float
    filler: float
    nearness: float


# Rounded from a logistic regression on four committees' titles.
_BY_WORDS = _Odds(-4.6, 3.5, 1.7, 0.7, 0.25, -1.0, 0)
_WITH_MEANING = _Odds(-3.7, 2.6, 0.9, 0.2, -0.3, -1.0, 12)
# Beyond this rarity a word is more likely a system's name than a subject.
_RARE = 4.0
# A committee's title has about this many words, so each of ours must earn its place against them.
_USUAL_WORDS = 3
# What is left to a title of one word, of two bare words, and of three parts.
_ONE_WORD, _BARE_PAIR, _LIST = 0.85, 0.95, 0.85
# What is left to a phrase that none of the session's papers has, and that only one has.
_BORROWED, _UNSHARED = 0.85, 0.9
# What is left to a lone word that this share of all papers has, or that is Japanese.
_VAGUE, _BROAD = 0.8, 0.3
_MOST_WORDS, _MOST_PHRASES, _MOST_IN_THREES = 30, 14, 5


class Phrase(NamedTuple):
    """`papers` have it, by their place in the session. `quality` is from 0 to 1."""

    key: Key
    text: str
    papers: frozenset[int]
    worth: float
    quality: float


class Title(NamedTuple):
    """`coverage` is the share of the papers that have one of its phrases."""

    text: str
    score: float
    coverage: float


def is_japanese(papers: Sequence[Paper]) -> bool:
    return 2 * sum(bool(JAPANESE.search(paper.title)) for paper in papers) >= max(1, len(papers))


def titles_for(
    papers: Sequence[Paper], vocabulary: Vocabulary, nearness: Mapping[str, float]
) -> list[Title]:
    """One phrase, or two or three that have no word in common. `nearness` may be empty."""
    japanese = is_japanese(papers)
    found = best_phrases(papers, vocabulary, {} if japanese else nearness, japanese)
    apart = [(a, b) for a, b in combinations(found, 2) if not overlap(a, b)]
    groups: list[tuple[Phrase, ...]] = [*combinations(found, 1), *apart]
    threes = combinations(found[:_MOST_IN_THREES], 3)
    groups += (own for own in threes if all(pair in apart for pair in combinations(own, 2)))
    titles = (_title(group, len(papers), japanese) for group in groups)
    return sorted(titles, key=lambda title: -title.score)


def _title(group: Sequence[Phrase], papers: int, japanese: bool) -> Title:
    """Its score is half the expected F1 with a committee's title, less for what reads badly."""
    coverage = len(frozenset().union(*(phrase.papers for phrase in group))) / papers
    words = sum(len(phrase.key) for phrase in group)
    score = sum(phrase.worth * phrase.quality for phrase in group) / (_USUAL_WORDS + words)
    score *= min(phrase.quality for phrase in group) ** 0.25
    if len(group) == 3:
        score *= _LIST
    elif words == len(group):
        score *= _ONE_WORD if words == 1 else _BARE_PAIR
    *front, last = (phrase.text for phrase in sorted(group, key=lambda own: -own.worth))
    if japanese:
        text = ("と" if len(group) < 3 else "・").join((*front, last))
    else:
        text = f"{', '.join(front)} and {last}" if front else last
    return Title(text, score, coverage)


def best_phrases(
    papers: Sequence[Paper],
    vocabulary: Vocabulary,
    nearness: Mapping[str, float],
    japanese: bool | None = None,
) -> list[Phrase]:
    """In that language, or in any."""
    uses: dict[Key, dict[int, Use]] = defaultdict(dict)
    for n, paper in enumerate(papers):
        for key, use in phrases(paper).items():
            uses[key][n] = use
    words = [key[0] for key in uses if len(key) == 1]
    words += nlargest(_MOST_WORDS, nearness, key=nearness.__getitem__)
    chance = {
        word: _chance(word, uses.get((word,), {}), len(papers), vocabulary, nearness)
        for word in words
    }
    found: list[Phrase] = []
    for phrase in sorted(_rated(uses, chance, vocabulary), key=_promise, reverse=True):
        spellings = [use.spelling for use in uses.get(phrase.key, {}).values()]
        text = vocabulary.as_noun_phrase(phrase.key, spellings or [vocabulary.spelling[phrase.key]])
        native = bool(JAPANESE.search(text))
        if len(text) > 1 and (japanese in (None, native) or (japanese and text.isupper())):
            found.append(phrase._replace(text=text))
        if len(found) == _MOST_PHRASES:
            break
    return found


def _chance(
    word: str,
    uses: Mapping[int, Use],
    papers: int,
    vocabulary: Vocabulary,
    nearness: Mapping[str, float],
) -> float:
    odds, rarity = _WITH_MEANING if nearness else _BY_WORDS, vocabulary.rarity((word,))
    total = odds.base + odds.rarity * min(rarity, _RARE) - 0.5 * max(0.0, rarity - _RARE)
    total += odds.headed * sum(use.in_heading for use in uses.values()) / papers
    total += odds.used * len(uses) / papers
    total += odds.often * log(max(0.5, sum(use.times for use in uses.values())) / papers)
    total += odds.filler * is_filler(word) + odds.nearness * nearness.get(word, 0)
    return 1 / (1 + exp(-total))


def _rated(
    uses: Mapping[Key, dict[int, Use]], chance: Mapping[str, float], vocabulary: Vocabulary
) -> Iterator[Phrase]:
    """The session's phrases, and those of other papers that are made of its likely words."""
    likely = dict.fromkeys(nlargest(_MOST_WORDS, chance, key=chance.__getitem__))
    keys = [key for key in uses if not likely.keys().isdisjoint(key)]
    for word in likely:
        longer = vocabulary.ending_in.get(word, ())
        keys += [(word,), *(key for key in longer if all(own in likely for own in key))]
    # In how many papers each phrase is only part of one and the same longer one.
    inside: dict[Key, int] = defaultdict(int)
    for key, own in uses.items():
        for part in (key[1:], key[:-1]) if len(own) > 1 and len(key) > 1 else ():
            inside[part] = max(inside[part], len(own))
    for key in dict.fromkeys(keys):
        own, spread = uses.get(key, {}), vocabulary.spread[key]
        if not spread or all(map(is_filler, key)):
            continue
        quality = vocabulary.stands_alone(key)
        if len(own) < 2:
            # A phrase that no other paper of the event has may be a name, or no phrase at all.
            quality *= (_UNSHARED if own else _BORROWED) * min(1.0, 0.4 + 0.2 * spread)
        elif inside[key] >= 0.75 * len(own):
            quality *= 0.75
        if len(key) == 1 and (JAPANESE.search(key[0]) or spread > _BROAD * vocabulary.papers):
            quality *= _VAGUE
        worth = sum(chance.get(word, 0) for word in set(key))
        yield Phrase(key, "", frozenset(own), worth, quality)


def _promise(phrase: Phrase) -> float:
    return phrase.worth * phrase.quality / (1 + len(phrase.key))


def overlap(one: Phrase, other: Phrase) -> bool:
    """Whether they share a word, or one is the other's abbreviation."""
    for short, long in ((one, other), (other, one)):
        initials = "".join(word[0] for word in long.text.replace("-", " ").split())
        if len(initials) > 1 and initials in short.text:
            return True
    return any(_akin(a, b) for a in one.key for b in other.key)


def _akin(a: str, b: str) -> bool:
    long_enough = min(len(a), len(b)) > (3 if a.isascii() else 1)
    return a == b or (long_enough and (a in b or b in a or a[:5] == b[:5]))
