import struct
import subprocess
import sys
import zipfile

import pytest

from scheduler_core.findings import InputError
from scheduler_core.tables import limits
from scheduler_core.tables.reading import read_tables
from scheduler_core.tables.table import File
from tests.scheduler_core.tables import files

CAPPED = """
import pathlib, resource, sys
from scheduler_core.tables.reading import File, InputError, read_tables
resource.setrlimit(resource.RLIMIT_DATA, (200 << 20, 200 << 20))
for path in map(pathlib.Path, sys.argv[1:]):
    try:
        read_tables([File(path.name, path.read_bytes())])
    except InputError as error:
        print(ascii(str(error)))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap needs Linux")
def test_small_files_that_unpack_to_huge_ones_are_refused_under_a_memory_cap(tmp_path):
    with (
        zipfile.ZipFile(tmp_path / "bomb", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("papers.csv", "w") as member,
    ):
        for _ in range(501):
            member.write(b"a" * limits.MEGABYTE)
    bomb = (tmp_path / "bomb").read_bytes()
    far = files.rewritten(files.xlsx(papers=[["a"], ["b"]]), b'r="A2"', b'r="SF1048576"')
    size = struct.pack("<I", 501 * limits.MEGABYTE)
    contents = {
        "bomb": bomb,
        "liar": bomb.replace(size, struct.pack("<I", 1000)),
        "far": far.content,
        "wide": b"a," * (10 * limits.MEGABYTE),
        "repeated": files.ods(files.ods_row(*"abc", repeat=10**9)).content,
    }
    for name, content in contents.items():
        (tmp_path / name).write_bytes(content)
    command = [sys.executable, "-c", CAPPED, *(tmp_path / name for name in contents)]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    causes = [
        "limit of 500 MB",
        "is damaged",
        "row 1048576 and column 500",
        "limit is 500",
        "row 1000000000",
    ]
    assert [cause in line for cause, line in zip(causes, lines, strict=True)] == [True] * 5


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: File("x", bytes(limits.FILE_BYTES + 1)), "limit of 50 MB for one file"),
        (lambda: files.text("a," * 500 + "a"), "uses 501 columns; the limit is 500"),
        (lambda: files.xlsx(papers=[["a"] * 501]), "uses 501 columns; the limit is 500"),
        (lambda: files.packed(*(files.text("a", f"{n}.csv") for n in range(201))), "200 files"),
    ],
)
def test_limits_are_named(make, cause):
    with pytest.raises(InputError, match=cause):
        read_tables([make()])
