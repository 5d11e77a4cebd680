import random
from dataclasses import replace

import numpy as np
import pytest

import scheduler_core as core
from scheduler_core.rooms import rules
from scheduler_core.rooms.check import check
from scheduler_core.rooms.engine.annealer import Annealer
from scheduler_core.rooms.engine.encoding import Encoding
from scheduler_core.rooms.generate import demo, planted_congress
from scheduler_core.rooms.problem import Pin
from scheduler_core.rooms.problem.facts import Facts
from scheduler_core.rooms.workbook.block_lists import BLOCKS
from scheduler_core.search.chains import SearchThread
from scheduler_core.search.control import Control
from scheduler_core.tables.values import CellError
from tests.scheduler_core.documents.reading import pdf_pages
from tests.scheduler_core.rooms import cases
from tests.scheduler_core.rooms.cases import PLAN, PROBLEM, schedule, with_cluster, with_settings


def closing(problem, name, *blocks):
    rooms = (replace(own, closed=blocks) if own.name == name else own for own in problem.rooms)
    return replace(problem, rooms=tuple(rooms))


def test_the_rules_and_the_check_name_barred_blocks():
    problem = closing(with_cluster(PROBLEM, "A", unavailable=(2,)), "Nook", 1)
    broken = [
        (v.rule.id, v.items) for v in rules.score(schedule(problem)).violations if v.rule.hard
    ]
    assert broken == [("unavailable", ("A",)), ("closed room", ("=D <b>",))]
    assert check(problem) == []
    assert [own.kind for own in check(closing(problem, "Hall", 4))] == ["no blocks"]
    assert [own.kind for own in check(with_cluster(problem, "A", pinned=(Pin("Hall", 1),)))] == [
        "pin"
    ]


@pytest.mark.parametrize("seed", range(6))
def test_a_full_congress_keeps_closed_rooms_and_unavailable_days(seed):
    problem, planted = planted_congress(60, seed)
    rng = random.Random(seed)
    for part in rng.sample(planted.parts, 12):
        days = [day for day in (range(n, n + 4) for n in (1, 5, 9, 13)) if not part.among(day)]
        away = tuple(rng.choice(days)) if days else ()
        problem = with_cluster(problem, part.cluster, unavailable=away)
    last = planted.parts[-1]
    problem = closing(problem, last.room, *range(last.last + 1, 17))
    assert rules.score(schedule(problem, planted)).feasible
    assert rules.score(schedule(problem, cases.solve(problem, 600_000))).feasible


def test_the_weight_of_parallel_blocks_buys_fewer_of_them():
    problems = [with_settings(demo(), weights={"parallel": own}) for own in ("off", 3000)]
    loose, strict = (schedule(own, cases.solve(own, 1_500_000)) for own in problems)
    assert strict.parallel < loose.parallel
    assert rules.score(strict).costs().get("parallel", 0) == 3000 * strict.parallel


@pytest.mark.parametrize("seed", range(6))
def test_the_running_estimate_of_parallel_blocks_is_exact(seed):
    problem = cases.random_problem(seed, clusters=12, rooms=5, blocks=6, longest=3)
    encoding = Encoding(Facts(with_settings(closing(problem, "R0", 3), weights={"parallel": 70})))
    annealer = Annealer(encoding.model, SearchThread(Control(seed=seed), 0, -1, []))
    annealer.load(encoding.start)
    annealer.run(3000, 1e4, 10.0)
    assert np.any(encoding.model.apart)
    assert annealer.state.cost == annealer.load(annealer.layout).cost


def test_dates_times_and_lists_of_blocks_are_read_back_and_printed(tmp_path):
    problem = closing(with_cluster(PROBLEM, "A", unavailable=(3, 4)), "Mid", 1, 3, 4)
    times = ("09:00-10:30", "11:00-12:30")
    problem = with_settings(
        problem, blocks_per_day=2, dates=("2027-04-05", "2027-04-07"), times=times
    )
    for name in ("plan.xlsx", "plan.pdf"):
        core.save(core.Document(problem, PLAN), tmp_path / name)
    back = core.load(tmp_path / "plan.xlsx").problem
    assert (back.clusters, back.rooms, back.settings) == (
        problem.clusters,
        problem.rooms,
        problem.settings,
    )
    assert "Mon 5 Apr 11:00–Wed 7 Apr 12:30" in pdf_pages((tmp_path / "plan.pdf").read_bytes())[-1]
    assert BLOCKS.parse("９, 1-3;2", "") == (1, 2, 3, 9)
    with pytest.raises(CellError):
        BLOCKS.parse("4..1", "")
