"""The workshop calendar's workbook."""

from scheduler_core.workshops.workbook.merging import merge_upload
from scheduler_core.workshops.workbook.period_columns import fold_periods
from scheduler_core.workshops.workbook.reading import read_placement, read_workshops, recognises
from scheduler_core.workshops.workbook.sheets import SHEETS
from scheduler_core.workshops.workbook.writing import write_listing, write_template, write_workbook

__all__ = [
    "SHEETS",
    "fold_periods",
    "merge_upload",
    "read_placement",
    "read_workshops",
    "recognises",
    "write_listing",
    "write_template",
    "write_workbook",
]
