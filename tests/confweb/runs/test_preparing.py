from confweb.events.checking import problem_of
from confweb.planners.programme.results import live_facts
from confweb.planners.programme.storage import save_problem
from confweb.runs.execution import execute
from confweb.runs.results import current_result, run_result
from tests.scheduler_core.programme.relatedness.subjects import subjects_of, three_subjects


def run_once(event, owner, url):
    owner.post(url("runs:start"), {"seconds": 1})
    run = event.runs.get()
    event.runs.update(seconds=0.2)
    execute(run.pk)
    run.refresh_from_db()
    event.refresh_from_db()
    return run


def test_pages_score_by_the_workers_vectors(event, owner, url, sent, sentence_model, monkeypatch):
    save_problem(event, three_subjects())
    assert live_facts(event).relatedness.ids
    assert not problem_of(event).vectors
    run = run_once(event, owner, url)
    # A web process has no model.
    monkeypatch.setenv("CONFWEB_SENTENCE_MODEL", "off")
    result = current_result(event)
    assert subjects_of(result.plan) == [["food"], ["sea"], ["sky"]]
    assert (result.report.total, result.outdated, run.note) == (run.cost, False, "")
    with event.changing():
        event.weights = {"cohesion": "strong"}
    assert len(run_result(run, event).problem.vectors) == 9


def test_the_runs_page_says_that_the_model_is_missing(
    event, owner, url, sent, monkeypatch, tmp_path
):
    monkeypatch.setenv("CONFWEB_SENTENCE_MODEL", str(tmp_path))
    save_problem(event, three_subjects())
    run = run_once(event, owner, url)
    assert run.has_result
    assert "compared by words alone" in owner.get(run.get_absolute_url()).text
