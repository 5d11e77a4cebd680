"""Finding the sentence model: in a folder, in the model hub's cache, or by one download."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from scheduler_core.messages import Message

# A folder that holds the model, or "off". Unset, the model comes from the hub.
SETTING = "CONFWEB_SENTENCE_MODEL"
REPOSITORY = "Xenova/all-MiniLM-L6-v2"
_NAMES = "tokenizer.json", "onnx/model.onnx"
# Seconds to wait for the hub's first answer, and then for each further part of a file.
_FIRST_ANSWER, _NEXT_PART = 8, 120
# After a failure, runs in the next minutes do not wait for the hub again.
_RETRY_SECONDS = 600
_failed_at: list[float] = []

# Is given the megabytes so far, and returns whether to go on.
Watch = Callable[[int], bool]


class Unavailable(Exception):
    """Its argument is a `Message` that says why."""


class ModelFiles(NamedTuple):
    tokenizer: Path
    network: Path


def is_off() -> bool:
    return os.environ.get(SETTING, "").strip().lower() == "off"


def model_files(watch: Watch) -> ModelFiles:
    if folder := os.environ.get(SETTING, "").strip():
        return _in_folder(Path(folder).expanduser())
    from huggingface_hub import try_to_load_from_cache

    cached = [try_to_load_from_cache(REPOSITORY, name) for name in _NAMES]
    if all(isinstance(path, str) for path in cached):
        return ModelFiles(*(Path(str(path)) for path in cached))
    just_failed = any(time.monotonic() - then < _RETRY_SECONDS for then in _failed_at)
    if not just_failed and (files := _Download().wait(watch)):
        return files
    raise Unavailable(
        Message(
            "It could not be downloaded. To use a copy, set %(setting)s to its folder.",
            setting=SETTING,
        )
    )


def _in_folder(folder: Path) -> ModelFiles:
    tokenizer, nested = (folder / name for name in _NAMES)
    files = ModelFiles(tokenizer, nested if os.path.isfile(nested) else folder / nested.name)
    if not all(map(os.path.isfile, files)):
        raise Unavailable(
            Message("The folder %(folder)s lacks tokenizer.json or model.onnx.", folder=folder)
        )
    return files


class _Download:
    """On a thread of its own, as the hub's client may wait and retry for minutes."""

    def __init__(self) -> None:
        self.files: ModelFiles | None = None
        self.size = 0
        self.deadline = time.monotonic() + _FIRST_ANSWER

    def wait(self, watch: Watch) -> ModelFiles | None:
        thread = threading.Thread(target=self._fetch, daemon=True)
        thread.start()
        while thread.is_alive() and time.monotonic() < self.deadline:
            if not watch(self.size // 10**6):
                return None
            thread.join(0.2)
        if self.files is None:
            _failed_at[:] = [time.monotonic()]
        return self.files

    def _received(self, size: float) -> None:
        self.size += int(size)
        self.deadline = time.monotonic() + _NEXT_PART

    def _fetch(self) -> None:
        from huggingface_hub import get_hf_file_metadata, hf_hub_download, hf_hub_url
        from tqdm import tqdm

        received = self._received

        class Counting(tqdm):
            def __init__(self, **options: Any) -> None:
                super().__init__(disable=True)

            def update(self, size: float = 1) -> None:
                received(size)

        try:
            # Unlike a download, this fails at once where there is no network.
            get_hf_file_metadata(hf_hub_url(REPOSITORY, _NAMES[0]), timeout=_FIRST_ANSWER)
            received(0)
            paths = [hf_hub_download(REPOSITORY, name, tqdm_class=Counting) for name in _NAMES]
        except Exception:
            # The client raises its HTTP library's errors, which differ between its versions.
            return
        self.files = ModelFiles(*map(Path, paths))
