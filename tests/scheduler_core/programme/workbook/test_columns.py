from dataclasses import MISSING, fields

import pytest

from scheduler_core.programme.problem import Problem
from scheduler_core.programme.workbook import SHEETS, write_programme
from scheduler_core.tables.records import field_columns
from scheduler_core.tables.table import File
from tests.scheduler_core.programme.imports.reading import read
from tests.scheduler_core.programme.workbook.examples import EVERY_COLUMN


@pytest.mark.parametrize(
    "part", [part.name for part in fields(Problem) if part.name not in ("settings", "vectors")]
)
def test_every_field_has_a_column_and_an_example(part):
    records = getattr(EVERY_COLUMN, part)
    assert records, f"Add a record to EVERY_COLUMN.{part}."
    (sheet,) = (sheet for sheet in SHEETS if sheet.name == part.replace("_", " "))
    columns = field_columns(type(records[0]), sheet)
    for field in fields(records[0]):
        default = field.default if field.default_factory is MISSING else field.default_factory()
        assert field.name in (*columns, "extra", "pin", "other_pins")
        assert any(getattr(record, field.name) != default for record in records), field.name


def test_every_field_survives_the_workbook():
    assert read(File("all.xlsx", write_programme(EVERY_COLUMN))).problem == EVERY_COLUMN
