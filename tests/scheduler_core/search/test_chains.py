import pytest

from scheduler_core.search.chains import run_chains
from scheduler_core.search.control import Control


def test_the_best_of_all_chains_wins_and_hard_violations_come_first():
    def search(thread):
        thread.offer(*[(1, 5), (0, 90), (0, 70)][thread.number], lambda: thread.number)
        thread.offer(0, 99, lambda: "worse")
        thread.steps = 4

    outcome = run_chains(search, str, Control(threads=3))
    assert (outcome.plan, outcome.steps, outcome.stopped) == ("2", 12, False)


def test_a_chain_that_fails_ends_the_others_and_is_not_hidden():
    def search(thread):
        thread.offer(0, 1, lambda: None)
        if thread.number:
            raise ZeroDivisionError
        while thread.running:
            pass

    with pytest.raises(ZeroDivisionError):
        run_chains(search, str, Control(3600, threads=2))


def test_one_chain_meeting_the_bound_ends_all():
    def search(thread):
        thread.offer(0, 8 - thread.number, lambda: thread.number)
        while thread.running:
            pass

    assert run_chains(search, str, Control(3600, threads=2), bound=7).plan == "1"
