import re
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import scheduler_core
from scheduler_core.planners import NAMES


@pytest.mark.parametrize("name", NAMES)
def test_a_result_goes_through_dataframes_as_through_its_workbook(tmp_path, name):
    module = "generate.demo" if name in ("roster", "workshops") else "generate"
    demo = import_module(f"scheduler_core.{name}.{module}").demo
    problem = demo(2030) if name == "workshops" else demo()
    result = scheduler_core.solve(scheduler_core.Document(problem), seconds=0.05, threads=1)
    tables = result.tables()
    assert all(all(frame.columns) for frame in tables.values())
    scheduler_core.save(result.document, tmp_path / "result.xlsx")
    back = scheduler_core.load(tables)
    assert back == replace(scheduler_core.load(tmp_path / "result.xlsx"), files=())
    assert scheduler_core.score(back).total == result.report.total


def test_the_values_of_pandas_are_read_as_cells(tmp_path):
    frame = pd.DataFrame(
        {
            "title": ["Moss", "NA"],
            "slots": [np.nan, 2],
            "keywords": [np.array(["a;b", "c"]), pd.NA],
            "sent": [pd.NaT, pd.Timestamp("2030-01-02")],
        },
        index=pd.Index([7, 12], name="id"),
    )
    (tmp_path / "rooms.csv").write_text("name\nOak")
    problem = scheduler_core.load(frame, tmp_path / "rooms.csv").problem
    assert [(p.id, p.title, p.slots, p.keywords, p.extra) for p in problem.papers] == [
        ("7", "Moss", 1, ("a;b", "c"), {}),
        ("12", "NA", 2, (), {"sent": "2030-01-02"}),
    ]
    assert problem.rooms[0].name == "Oak"


def test_bad_frames_name_their_fault():
    with pytest.raises(TypeError, match="DataFrames by sheet name"):
        scheduler_core.load({"papers": [{"title": "Moss"}]})
    for nothing in ({}, pd.DataFrame()):
        with pytest.raises(scheduler_core.InputError, match="no sheet of papers"):
            scheduler_core.load(nothing)


def test_the_example_in_the_manual(capsys):
    manual = (Path(__file__).parents[2] / "docs" / "interfaces.md").read_text("utf-8")
    exec(re.search(r"(?s)### DataFrames.*?```python\n(.*?)```", manual)[1], {})
    printed = capsys.readouterr().out
    assert re.search(r"007 +(Oak|Elm) +\d\d:\d\d", printed)
    assert printed.endswith("\n10000\n")
