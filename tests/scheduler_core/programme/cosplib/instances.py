"""A tiny CoSPLib instance, as rows by sheet."""

import datetime as dt
import io

from openpyxl import Workbook

from scheduler_core.tables.table import Table


def sheets():
    labels = [None, "GMT+1", None, "09:30", "21:30", None, "07:00", "23:00", 1, None, 10]
    labels += [None] * 6
    day = dt.date(2030, 7, 1)
    return {
        "parameters": [["x", label, None, "w", n or None] for n, label in enumerate(labels)],
        "submissions": [
            ["Reference", "Track", "Slots", "Order", "Zone", "P", "A", "S1", "S2", "R1", "R2"],
            ["a", "T", 2, 1, "GMT+1", "Ann Lee, Bo", None, None, 5, None, None],
            ["b", "U", 1, 0, "GMT-8", "ann lee", "Bo", None, None, 7, None],
            ["=c", "U", 1, 0, "GMT+1", "Ann Lee", None, None, None, None, None],
        ],
        "tracks": [["Tracks", "Chairs"], ["T", "Cy"], ["U", None]],
        "sessions": [
            ["Sessions", "Slots", "Date", "Start", "End"],
            ["S1", 3, day, dt.time(9, 30), dt.time(10, 30)],
            ["S2", 2, day, dt.time(23, 30), dt.time(0, 30)],
        ],
        "rooms": [["Rooms"], ["R1"], ["R2"]],
        "tracks_sessions|penalty": [[None, "S1", "S2"], ["T", 2, None], ["U", None, None]],
        "tracks_rooms|penalty": [[None, "R1", "R2"], ["T", None, None], ["U", None, 3]],
        "similar tracks": [[None, "T", "U"], ["T", None, 9], ["U", None, None]],
        "sessions_rooms|penalty": [[None, "R1", "R2"], ["S1", None, None], ["S2", 4, None]],
    }


def tables(rows_by_sheet):
    return [Table(name, rows) for name, rows in rows_by_sheet.items()]


def workbook(rows_by_sheet):
    book = Workbook()
    book.remove(book.active)
    for name, rows in rows_by_sheet.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            cell.data_type = "s"
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()
