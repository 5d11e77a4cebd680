import datetime as dt
import json
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np
import pytest

from scheduler_core.codec import decode, encode
from scheduler_core.programme.generate import demo, planted_convention
from scheduler_core.programme.problem import Paper, Pin, Problem, Settings
from scheduler_core.programme.problem.plan import Plan


def through_json(value):
    return decode(type(value), json.loads(json.dumps(encode(value), sort_keys=True)))


def test_a_problem_comes_back_equal():
    problem = demo("ja")
    pinned = replace(problem.papers[0], pin=Pin("1A", "A会場"), extra={"z": "1", "a": "2"})
    settings = Settings(weights={"SR4": "strong", "SR2": 7}, good_hours=(1, 2))
    problem = replace(problem, papers=(pinned, *problem.papers[1:]), settings=settings)
    back = through_json(problem)
    assert back == problem
    assert list(back.papers[0].extra) == ["z", "a"]


def test_a_plan_comes_back_equal_even_with_numpy_numbers():
    plan = replace(planted_convention(40)[1], pauses={"P01": np.int32(2)})
    assert through_json(plan) == plan
    assert decode(Plan, {}) == Plan()


def test_defaults_are_left_out_and_unknown_fields_passed_over():
    assert encode(Paper("1", "T")) == {"id": "1", "title": "T"}
    data = {"papers": [{"id": "1", "title": "T", "colour": "red"}], "later": 1}
    assert decode(Problem, data) == Problem(papers=(Paper("1", "T"),))


class Shift(NamedTuple):
    start: dt.datetime
    kind: Literal["day", "night"]


@dataclass(frozen=True)
class Roster:
    shifts: dict[tuple[str, int], Shift | None]
    days: frozenset[dt.date]


def test_other_planners_types():
    shifts = {("a", 1): Shift(dt.datetime(2030, 1, 2, 23), "night"), ("b", 2): None}
    roster = Roster(shifts, frozenset({dt.date(2030, 1, 2)}))
    assert through_json(roster) == roster


def test_what_cannot_come_back_is_refused():
    with pytest.raises(TypeError, match="cannot encode"):
        encode(object())
    with pytest.raises(TypeError, match="apart"):
        decode(dt.date | str, "2030-01-02")
