"""An invented institute's year, with names, in English or Japanese."""

from __future__ import annotations

import datetime as dt
import itertools
import random
from dataclasses import replace
from typing import NamedTuple

from scheduler_core.workshops.generate.years import institute
from scheduler_core.workshops.problem import Problem, Room
from scheduler_core.workshops.problem.periods import Period, dates_of

_WORKSHOPS = 80
_SEED = 3


class _Words(NamedTuple):
    """Lists are separated by `|`."""

    name: str
    rooms: str
    reasons: str
    titles: str
    fields: str
    person: str
    given: str
    family: str


_WORDS = {
    "en": _Words(
        "Demo institute: workshops {year}",
        "Main Hall|Lecture Room|Seminar Room",
        "Summer school|Entrance examinations|Open days|Thesis examinations",
        "Advances in {}|New methods in {}|Open problems in {}|Young researchers in {}"
        "|Applications of {}",
        "number theory|algebraic geometry|fluid dynamics|optimisation|operator algebras"
        "|knot theory|probability|set theory|numerical analysis|dynamical systems|combinatorics"
        "|harmonic analysis|mathematical biology|representation theory|game theory|graph theory",
        "{given} {family}",
        "Ada|Bruno|Chika|Dev|Elif|Farid|Greta|Hugo|Ines|Jun",
        "Almeida|Brandt|Castell|Dufour|Eklund|Fujino|Okoro|Petrak",
    ),
    "ja": _Words(
        "デモ研究所 {year}年度 研究集会",
        "大講義室|講義室|セミナー室",
        "公開講座|大学院入試|一般公開|論文審査",
        "{}の最近の進展|{}の新しい手法|{}の未解決問題|{}若手研究集会|{}とその応用",
        "整数論|代数幾何学|流体力学|最適化|作用素環論|結び目理論|確率論|集合論|数値解析|力学系"
        "|組合せ論|調和解析|数理生物学|表現論|ゲーム理論|数式処理",
        "{family} {given}",
        "葵|健太|千夏|大輔|恵|悠斗|真理|拓海|結衣|純",
        "青柳|石森|上坂|江波|大槻|柏木|桐谷|久遠",
    ),
}


def demo(year: int, language: str = "en") -> Problem:
    """For the twelve months from April of `year`."""
    words, rng = _WORDS[language], random.Random(_SEED)
    problem = _with_one_blocked(institute(_WORKSHOPS, _SEED, first_year=year))
    rooms = dict(zip((own.name for own in problem.rooms), words.rooms.split("|"), strict=True))

    def pairs(one: str, other: str) -> list[tuple[str, str]]:
        return rng.sample(list(itertools.product(one.split("|"), other.split("|"))), _WORKSHOPS)

    titles, people = pairs(words.titles, words.fields), pairs(words.given, words.family)
    workshops = tuple(
        replace(
            own,
            title=title.format(field),
            rooms=tuple(rooms[name] for name in own.rooms),
            organiser=words.person.format(given=given, family=family),
            email=f"{own.id.lower()}@example.org",
        )
        for own, (title, field), (given, family) in zip(
            problem.workshops, titles, people, strict=True
        )
    )
    # Each fortnight has three blackouts: the whole, and its two halves.
    reasons = [reason for reason in words.reasons.split("|") for _ in range(3)]
    return replace(
        problem,
        workshops=workshops,
        rooms=tuple(Room(rooms[own.name], own.seats) for own in problem.rooms),
        blackouts=tuple(
            replace(own, reason=reason)
            for own, reason in zip(problem.blackouts, reasons, strict=True)
        ),
        settings=replace(problem.settings, name=words.name.format(year=year)),
    )


def _with_one_blocked(problem: Problem) -> Problem:
    """One workshop asks only for what fixed ones hold, to show what becomes of such a one."""
    fixed = [own for own in problem.workshops if own.fixed]
    held = max(([own for own in fixed if own.rooms == (r.name,)] for r in problem.rooms), key=len)
    mondays = [dt.date.fromordinal(min(dates_of(own.choice(1)).weeks)) for own in held[:3]]
    weeks = tuple(str(Period.between(day, day + dt.timedelta(4))) for day in sorted(mondays))
    paired = {i for own in problem.workshops if own.after for i in (own.id, own.after)}
    last = next(w for w in reversed(problem.workshops) if not w.fixed and w.id not in paired)
    blocked = replace(last, rooms=held[0].rooms, choices=weeks, insists=False)
    return replace(problem, workshops=tuple(blocked if w is last else w for w in problem.workshops))
