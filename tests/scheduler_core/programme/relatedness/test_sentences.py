import os
import subprocess
import sys
import threading
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

import scheduler_core as core
from scheduler_core.programme.planner import PLANNER
from scheduler_core.programme.problem import Settings
from scheduler_core.programme.problem.relatedness.model_files import SETTING
from scheduler_core.programme.problem.relatedness.sentences import centred_vectors, english_papers
from scheduler_core.search.control import Control
from tests.scheduler_core.programme.relatedness.subjects import subjects_of, three_subjects
from tests.scheduler_core.programme.small import paper


def prepared(problem, **options):
    """The problem, what it lacks, and the notes of progress."""
    notes = []
    control = Control(threads=1, on_progress=lambda own: notes.append(str(own.note)), **options)
    return *PLANNER.prepared(problem, control), notes


def test_sessions_share_meaning_and_a_saved_result_scores_alike(sentence_model, tmp_path):
    result = core.solve(core.Document(three_subjects()), seconds=0.2, threads=1)
    assert subjects_of(result.document.plan) == [["food"], ["sea"], ["sky"]]
    core.save(result.document, tmp_path / "result.xlsx")
    assert core.score(core.load(tmp_path / "result.xlsx")).total == result.report.total


def test_only_new_texts_are_read(sentence_model):
    given = three_subjects()
    assert prepared(given, should_stop=lambda: True)[0] is given
    first, _, notes = prepared(given)
    assert notes[-1] == "Reading the papers: 8 of 9…"
    assert prepared(first)[0] is first
    again, _, notes = prepared(given)
    assert (again.vectors, notes) == (first.vectors, [])

    edited = replace(first, papers=(replace(first.papers[0], title="Of tax"), *first.papers[1:]))
    assert centred_vectors(edited).any(axis=1).tolist() == [False] + 8 * [True]
    assert len(prepared(edited)[2]) == 1


def test_a_folder_serves_as_the_hub_does(sentence_model, tmp_path, monkeypatch):
    for path in sentence_model:
        (tmp_path / path.name).symlink_to(path)
    monkeypatch.setenv(SETTING, str(tmp_path))
    assert len(prepared(three_subjects())[0].vectors) == 9


@pytest.mark.parametrize(
    ("files", "reason"), [((), "lacks"), (("tokenizer.json", "model.onnx"), "cannot be used")]
)
def test_a_bad_folder_leaves_words_and_says_why(files, reason, tmp_path, monkeypatch):
    for name in files:
        (tmp_path / name).write_text("cut short")
    monkeypatch.setenv(SETTING, str(tmp_path))
    problem, (finding,), _ = prepared(three_subjects())
    assert not problem.vectors
    assert "by words alone" in str(finding)
    assert reason in str(finding)
    unrelated = three_subjects(settings=Settings(weights={"cohesion": "off", "overlap": 0}))
    assert prepared(unrelated) == (unrelated, [], [])


@pytest.mark.processes
def test_the_command_line_says_so_when_the_hub_fails(tmp_path):
    core.save(core.Document(three_subjects()), tmp_path / "in.xlsx")
    # With no methods of its own, the handler answers every request with an error.
    with HTTPServer(("127.0.0.1", 0), BaseHTTPRequestHandler) as hub:
        threading.Thread(target=hub.serve_forever, daemon=True).start()
        env = {SETTING: "", "HF_ENDPOINT": f"http://127.0.0.1:{hub.server_port}"}
        env["HF_HUB_CACHE"] = str(tmp_path)
        command = [sys.executable, "-m", "confweb", "solve", str(tmp_path / "in.xlsx")]
        command += ["--out", str(tmp_path / "out.xlsx"), "--seconds", "0.1", "--language", "en"]
        done = subprocess.run(command, env=os.environ | env, capture_output=True, text=True)
        hub.shutdown()
    assert done.returncode == 0
    assert "by words alone. It could not be downloaded" in done.stderr


@pytest.mark.parametrize(
    ("title", "count"),
    [("The tides of Mars", 9), ("火星の潮汐とLLM", 0), ("Die Gezeiten auf dem Mars", 0)],
)
def test_the_model_reads_only_english(title, count):
    assert len(english_papers([paper(str(n), title=title) for n in range(9)])) == count
