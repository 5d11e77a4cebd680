"""The programme's workbook: template, upload, download and backup."""

from scheduler_core.programme.workbook.handmade import read_placement
from scheduler_core.programme.workbook.reading import read_programme
from scheduler_core.programme.workbook.sheets import SHEETS
from scheduler_core.programme.workbook.writing import write_programme, write_template

__all__ = ["SHEETS", "read_placement", "read_programme", "write_programme", "write_template"]
