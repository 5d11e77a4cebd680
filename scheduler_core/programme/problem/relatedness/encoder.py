"""Texts as sentence vectors, worked out on this machine and cached on its disk."""

from __future__ import annotations

import hashlib
import os
import sqlite3
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from platformdirs import user_cache_path

from scheduler_core.messages import Message
from scheduler_core.programme.problem.relatedness.model_files import ModelFiles, Unavailable

# The model was trained on no longer texts. More characters than this never make fewer tokens.
_MOST_TOKENS, _MOST_CHARACTERS = 256, 4000
# A vector of the title alone is added at this weight, or a long abstract would drown it.
_HEADING_SHARE = 0.5
_MOST_CACHED = 100_000
_BATCH = 128


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


class Encoder:
    """Loads the model only for a text that the cache lacks. `name` tells one model from another."""

    def __init__(self, files: ModelFiles, threads: int | None = None) -> None:
        self.files, self.threads = files, threads
        with files.network.open("rb") as stream:
            size = stream.seek(0, os.SEEK_END)
            stream.seek(size // 2)
            self.name = digest(f"{size} {stream.read(4096).hex()}")[:8]

    def vector(self, heading: str, abstract: str) -> bytes:
        """One signed byte for each dimension."""
        mean = self._embed(heading)
        if abstract:
            mean = _HEADING_SHARE * mean + self._embed(f"{heading}. {abstract}")
        return np.rint(127 * mean / np.abs(mean).max()).astype(np.int8).tobytes()

    def _embed(self, text: str) -> NDArray[np.float32]:
        # One text at a time: a batch would be no faster, as it pads the shorter ones.
        return self._run([text[:_MOST_CHARACTERS]])[0]

    def of_words(self, words: Sequence[str]) -> NDArray[np.float32]:
        """A row for each word or short phrase."""
        order = np.argsort([len(word) for word in words], kind="stable")
        batches = (order[first : first + _BATCH] for first in range(0, len(order), _BATCH))
        rows = np.concatenate([self._run([words[n] for n in own]) for own in batches])
        return rows[np.argsort(order)]

    def _run(self, texts: Sequence[str]) -> NDArray[np.float32]:
        try:
            tokenizer, network = self._model
            coded = [tokenizer.encode(text.encode(errors="replace").decode()).ids for text in texts]
            ids = np.zeros((len(coded), max(map(len, coded))), np.int64)
            mask = np.zeros_like(ids)
            for n, own in enumerate(coded):
                ids[n, : len(own)], mask[n, : len(own)] = own, 1
            given = {"input_ids": ids, "attention_mask": mask, "token_type_ids": 0 * ids}
            tokens = network.run(None, {own.name: given[own.name] for own in network.get_inputs()})
            sums = (tokens[0] * mask[:, :, None].astype(np.float32)).sum(axis=1)
        except Exception as error:
            # Both libraries raise plain exceptions.
            folder = self.files.tokenizer.parent
            message = Message("Its files in %(folder)s cannot be used.", folder=folder)
            raise Unavailable(message) from error
        return sums / np.linalg.norm(sums, axis=1, keepdims=True)

    @cached_property
    def _model(self) -> tuple[Any, Any]:
        import onnxruntime
        from tokenizers import Tokenizer

        onnxruntime.disable_telemetry_events()
        tokenizer = Tokenizer.from_file(str(self.files.tokenizer))
        tokenizer.no_padding()
        tokenizer.enable_truncation(_MOST_TOKENS)
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = self.threads or 0
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        network = onnxruntime.InferenceSession(
            str(self.files.network), options, ["CPUExecutionProvider"]
        )
        return tokenizer, network


class VectorCache:
    """The latest vectors, by a hash of their text. A cache that cannot be used is only slower."""

    def __init__(self) -> None:
        folder = _cache_folder()
        try:
            folder.mkdir(parents=True, exist_ok=True)
            self._db = _opened(folder / "vectors.sqlite3")
        except (OSError, sqlite3.Error):
            self._db = _opened(":memory:")

    def get(self, key: str) -> bytes | None:
        with suppress(sqlite3.Error):
            for (vector,) in self._db.execute("SELECT vector FROM vectors WHERE key = ?", [key]):
                return vector
        return None

    def put(self, key: str, vector: bytes) -> None:
        with suppress(sqlite3.Error):
            self._db.execute("INSERT OR IGNORE INTO vectors VALUES (?, ?)", [key, vector])

    def close(self) -> None:
        oldest = "DELETE FROM vectors WHERE rowid <= (SELECT max(rowid) FROM vectors) - ?"
        with suppress(sqlite3.Error):
            self._db.execute(oldest, [_MOST_CACHED])
        self._db.close()


def _cache_folder() -> Path:
    """That of the compiled kernels."""
    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("confweb"))


def _opened(path: Path | str) -> sqlite3.Connection:
    db = sqlite3.connect(path, timeout=2, isolation_level=None)
    db.execute("PRAGMA synchronous = OFF")
    db.execute("CREATE TABLE IF NOT EXISTS vectors (key TEXT PRIMARY KEY, vector BLOB)")
    return db
