"""The folders that hold what each release stored, and the comparison with what it showed."""

import json
import lzma
import tarfile
from pathlib import Path

import pytest

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("*/interfaces.json"))
each_release = pytest.mark.parametrize("release", FOLDERS, ids=lambda folder: folder.name)


def shown(release, name):
    return json.loads(lzma.decompress((release / f"{name}.json.xz").read_bytes()))


def unpack_data_folder(release, target):
    with tarfile.open(release / "data.tar.xz") as archive:
        for member in archive:
            (path := target / member.name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(archive.extractfile(member).read())


def losses(released, today, where=""):
    """What today's value lacks or has changed. A mapping may gain keys; a list may not grow."""
    if isinstance(released, dict) and isinstance(today, dict):
        for key, value in released.items():
            if key in today:
                yield from losses(value, today[key], f"{where} > {key}")
            else:
                yield f"{where} > {key}: is gone"
    elif isinstance(released, list) and isinstance(today, list) and len(released) == len(today):
        for index, pair in enumerate(zip(released, today, strict=True)):
            yield from losses(*pair, f"{where} > {index}")
    elif released != today:
        yield f"{where}: was {released!r:.200}, is {today!r:.200}"


def assert_kept(released, today):
    __tracebackhide__ = True
    assert released, "The release recorded nothing here."
    if lost := list(losses(released, json.loads(json.dumps(today)))):
        pytest.fail("\n".join([f"{len(lost)} differences from the release:", *lost[:40]]))
