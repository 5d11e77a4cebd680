"""Small files in each container."""

import io
import re
import zipfile

from openpyxl import Workbook

from scheduler_core.tables.table import File


def text(content, name="papers.csv", encoding="utf-8"):
    return File(name, content.encode(encoding))


def xlsx(merge=(), **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in rows:
            sheet.append(row)
    for cells in merge:
        book.worksheets[0].merge_cells(cells)
    book.save(buffer := io.BytesIO())
    return File("book.xlsx", buffer.getvalue())


def packed(*files, name="all.zip"):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.writestr(file.name, file.content)
    return File(name, buffer.getvalue())


def rewritten(file, old, new):
    """The workbook with a piece of its XML replaced."""
    with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
        # openpyxl writes an empty element in one of two ways, depending on whether it finds lxml.
        contents = {name: archive.read(name) for name in archive.namelist()}
    parts = [File(n, re.sub(b"<v(?:/>|></v>)", b"<v />", c)) for n, c in contents.items()]
    assert any(old in part.content for part in parts)
    return packed(*(File(n, c.replace(old, new)) for n, c in parts), name=file.name)


def ods(rows):
    space = "urn:oasis:names:tc:opendocument:xmlns"
    content = (
        f'<office:document-content xmlns:office="{space}:office:1.0" '
        f'xmlns:table="{space}:table:1.0" xmlns:text="{space}:text:1.0"><office:body>'
        f'<office:spreadsheet><table:table table:name="papers">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return packed(
        text("application/vnd.oasis.opendocument.spreadsheet", "mimetype"),
        text("<manifest/>", "META-INF/manifest.xml"),
        text(content, "content.xml"),
        name="book.ods",
    )


def ods_row(*cells, repeat=1):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(map(cell.format, cells)) or "<table:table-cell/>"
    return f'<table:table-row table:number-rows-repeated="{repeat}">{body}</table:table-row>'


def xml2003(rows, prologue=""):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return text(
        f'<?xml version="1.0"?>{prologue}<Workbook xmlns="{space}" xmlns:ss="{space}">'
        f'<Worksheet ss:Name="Main"><Table>{rows}</Table></Worksheet></Workbook>',
        "export.xls",
    )
