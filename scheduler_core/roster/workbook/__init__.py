"""The roster's workbook."""

from scheduler_core.roster.workbook.merging import merge_upload
from scheduler_core.roster.workbook.reading import read_assignments, read_roster, recognises
from scheduler_core.roster.workbook.sheets import SHEETS
from scheduler_core.roster.workbook.writing import write_roster, write_template

__all__ = [
    "SHEETS",
    "merge_upload",
    "read_assignments",
    "read_roster",
    "recognises",
    "write_roster",
    "write_template",
]
