import itertools
import random

import pytest
from ortools.sat.python import cp_model

from scheduler_core.search.control import Control, Progress
from scheduler_core.search.exact import solve_exactly


def cut(size):
    """Two-colour a random graph with the fewest edges inside a colour: slow to prove."""
    rng, model = random.Random(1), cp_model.CpModel()
    sides = [model.new_bool_var("") for _ in range(size)]
    inside = []
    for one, other in itertools.combinations(sides, 2):
        if rng.random() < 0.3:
            inside.append(same := model.new_bool_var(""))
            model.add_bool_or(one, other, same)
            model.add_bool_or(~one, ~other, same)
    model.minimize(sum(inside))
    return model


def test_an_optimum_comes_with_its_values_and_bound():
    model = cp_model.CpModel()
    x, y = model.new_int_var(0, 9, ""), model.new_int_var(0, 9, "")
    model.add(3 * x + 5 * y >= 19)
    model.minimize(4 * x + 6 * y + 100)
    answer = solve_exactly(model, Control(threads=1))
    assert (answer.status, answer.objective, answer.bound) == ("optimal", 124, 124)
    assert 4 * answer.values[x.index] + 6 * answer.values[y.index] == 24


def test_an_impossible_model_has_no_values():
    model = cp_model.CpModel()
    model.add(model.new_bool_var("") >= 2)
    answer = solve_exactly(model, Control(threads=1))
    assert (answer.status, answer.values, answer.objective) == ("infeasible", None, None)


def test_a_stop_keeps_the_best_that_was_reported():
    seen = []
    control = Control(
        600, threads=1, on_progress=seen.append, should_stop=lambda: seen[-1].cost is not None
    )
    answer = solve_exactly(cut(80), control, lambda cost, _: Progress("searching", cost=cost))
    assert (answer.status, answer.stopped) == ("feasible", True)
    assert answer.bound < answer.objective <= seen[-1].cost


def test_a_failing_listener_ends_the_search():
    def fail(progress):
        raise KeyError("gone")

    with pytest.raises(KeyError, match="gone"):
        solve_exactly(cut(80), Control(600, on_progress=fail), lambda *_: Progress("searching"))


def test_a_step_budget_repeats():
    control = Control(steps=20_000, threads=1)
    one, other = (solve_exactly(cut(40), control) for _ in range(2))
    assert one.status == "feasible"
    assert one.values == other.values
