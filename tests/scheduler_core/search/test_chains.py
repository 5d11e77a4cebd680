import pytest

from scheduler_core.search.chains import run_chains
from scheduler_core.search.control import Control


def test_the_best_of_all_chains_wins_and_hard_violations_come_first():
    def search(lane):
        lane.offer(*[(1, 5), (0, 90), (0, 70)][lane.number], lambda: lane.number)
        lane.offer(0, 99, lambda: "worse")
        lane.steps = 4

    outcome = run_chains(search, str, Control(threads=3))
    assert (outcome.plan, outcome.steps, outcome.stopped) == ("2", 12, False)


def test_a_chain_that_fails_ends_the_others_and_is_not_hidden():
    def search(lane):
        lane.offer(0, 1, lambda: None)
        if lane.number:
            raise ZeroDivisionError
        while lane.running:
            pass

    with pytest.raises(ZeroDivisionError):
        run_chains(search, str, Control(3600, threads=2))


def test_one_chain_meeting_the_bound_ends_all():
    def search(lane):
        lane.offer(0, 8 - lane.number, lambda: lane.number)
        while lane.running:
            pass

    assert run_chains(search, str, Control(3600, threads=2), bound=7).plan == "1"
