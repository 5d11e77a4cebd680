"""Programs and workbooks that were written for a release work with today's code."""

import json

import pytest

import scheduler_core
from tests.deployment.site import Site
from tests.releases import offline
from tests.releases.fixtures import FOLDERS, RELATEDNESS, assert_kept, each_release, losses, shown


def released(release, part):
    return json.loads((release / "interfaces.json").read_text())[part]


def test_the_first_release_is_found():
    assert "format-1" in [folder.name for folder in FOLDERS]


def test_additions_pass_the_comparison_and_changes_do_not():
    old = {"rows": [{"id": 1}], "cost": 2}
    assert not list(losses(old, {"rows": [{"id": 1, "format": ""}], "cost": 2, "new": 0}))
    for new in ({"rows": [{"id": 2}]}, {"rows": [{}]}, {"rows": []}, {"cost": None}):
        assert len(list(losses(old, old | new))) == 1


@each_release
def test_the_python_names_keep_their_arguments_and_need_no_new_ones(release):
    names, today = released(release, "python"), offline.python_names()
    assert_kept(names, today)
    added = [own for name in names for n, own in today[name].items() if n not in names[name]]
    assert [own for own in added if own["default"] == "none" and "VAR" not in own["kind"]] == []


@each_release
def test_the_commands_keep_their_flags(release):
    assert_kept(released(release, "commands"), offline.command_flags())


@each_release
def test_the_workbooks_score_the_same_and_convert_to_the_same(release, tmp_path):
    facts = shown(release, "workbooks")
    today = {n: offline.workbook_facts(release / n, facts[n]["files"], tmp_path) for n in facts}
    assert_kept(facts, today)


@each_release
def test_a_program_finds_every_documented_attribute(release, tmp_path):
    document, steps = scheduler_core.load(release / "workshops.xlsx"), []
    result = scheduler_core.solve(
        scheduler_core.Document(document.problem, document.plan),
        seconds=5,
        seed=2,
        threads=1,
        method="exact",
        replan=True,
        on_progress=steps.append,
        should_stop=lambda: False,
    )
    with pytest.raises(scheduler_core.InputError) as refusal:
        scheduler_core.load(tmp_path / "absent.xlsx")
    violation, finding = result.report.violations[0], refusal.value.findings[0]
    documented = [
        (document, scheduler_core.Document, "problem plan findings"),
        (result, scheduler_core.Result, "document report bound optimal seconds stopped details"),
        (result.report, scheduler_core.Report, "total hard feasible costs violations"),
        (finding, scheduler_core.Finding, "kind severity message advice subjects location"),
        (violation, object, "rule cost message"),
        (violation.rule, object, "id"),
        (steps[0], object, "phase fraction seconds hard cost"),
    ]
    for value, kind, names in documented:
        assert isinstance(value, kind)
        assert [name for name in names.split() if not hasattr(value, name)] == []
    assert (finding.severity, "absent.xlsx" in str(finding)) == ("error", True)
    assert scheduler_core.score(result.document).costs() == result.report.costs()


@pytest.mark.processes
@each_release
def test_a_script_runs_the_commands_on_each_workbook(release, tmp_path):
    def assert_total_kept(facts, printed):
        now = int(printed["total"]) - sum(int(printed.get(rule, 0)) for rule in RELATEDNESS)
        assert now == facts["total"] - sum(facts["costs"].get(rule, 0) for rule in RELATEDNESS)

    def figures(*arguments):
        done = Site(tmp_path).command(*arguments, "--language", "en")
        assert done.returncode in (0, 1), done.stderr
        return done.returncode, dict(line.rpartition(" ")[::2] for line in done.stdout.splitlines())

    for name, facts in shown(release, "workbooks").items():
        assert figures("convert", release / name, "--out", "copy.xlsx") == (0, {})
        status, scored = figures("score", "copy.xlsx")
        assert status == int(facts["hard"] > 0)
        assert_total_kept(facts, scored)
    options = ("--seconds", 1, "--seed", 2, "--threads", 1, "--method", "anneal", "--replan")
    _, solved = figures("solve", release / "programme.xlsx", "--out", "new.xlsx", *options)
    assert {"search seconds", "bound"} <= solved.keys()
    assert figures("score", "new.xlsx")[1]["total"] == solved["total"]
    _, scored = figures("score", "new.xlsx", "--solution", release / "programme.xlsx")
    assert_total_kept(shown(release, "workbooks")["programme.xlsx"], scored)
