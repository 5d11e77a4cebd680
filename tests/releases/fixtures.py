"""The folders that hold what each release stored, and the comparison with what it showed."""

import json
import lzma
import tarfile
from pathlib import Path

import pytest

RELATEDNESS = ("cohesion", "overlap")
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


def apart_from_relatedness(value):
    """Without the costs of relatedness, whose measure may improve between releases."""
    if isinstance(value, list):
        if len(value) == 2 and value[0] in RELATEDNESS:
            return value[:1]
        return [apart_from_relatedness(item) for item in value]
    if not isinstance(value, dict):
        return value
    value = {key: apart_from_relatedness(item) for key, item in value.items()}
    if isinstance(costs := value.get("costs"), dict):
        graded = sum(costs.pop(rule, 0) for rule in RELATEDNESS)
        value |= {key: value[key] - graded for key in ("cost", "total") if key in value}
    return value


def assert_kept(released, today):
    __tracebackhide__ = True
    assert released, "The release recorded nothing here."
    both = apart_from_relatedness([released, json.loads(json.dumps(today))])
    if lost := list(losses(*both)):
        pytest.fail("\n".join([f"{len(lost)} differences from the release:", *lost[:40]]))
