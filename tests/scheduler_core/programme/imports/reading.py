import pytest

from scheduler_core.findings import InputError
from scheduler_core.programme.workbook import read_programme
from scheduler_core.tables.reading import read_tables
from tests.scheduler_core.tables.files import text


def read(*files):
    """Each file is a File, or the text of a CSV."""
    return read_programme(
        read_tables(text(f, "export.csv") if isinstance(f, str) else f for f in files)
    )


def errors(*files):
    with pytest.raises(InputError) as caught:
        read(*files)
    return str(caught.value).splitlines()


def notes(document):
    return [str(finding) for finding in document.findings]
