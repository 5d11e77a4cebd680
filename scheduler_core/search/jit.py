"""How kernels are compiled and cached."""

from __future__ import annotations

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

F = TypeVar("F", bound=Callable[..., Any])

# Kernels allocate nothing, so they go without numba's reference counting.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_PACKAGE = Path(__file__).parents[1]


def kernel(function: F, inline: bool = False) -> F:
    """A function that only other kernels call. It may not allocate or copy slices."""
    compiled = numba.njit(no_cpython_wrapper=True, forceinline=inline, **_OPTIONS)(function)
    template = compiled.get_call_template

    # Or numba would compile the function again for each constant that it is called with.
    def without_constants(args: Any, keywords: Any) -> Any:
        return template(tuple(map(numba.types.unliteral, args)), keywords)

    compiled.get_call_template = without_constants
    return cast(F, compiled)


def leaf(function: F) -> F:
    """A small, hot kernel that is always inlined. Too many make compiling slow."""
    return kernel(function, inline=True)


def entry(function: F) -> F:
    """A kernel that Python calls. It is cached on disk, and lets other threads run."""
    planner = Path(function.__code__.co_filename).relative_to(_PACKAGE).parts[0]
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(_cache_folder(planner))
    try:
        return cast(F, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = usual


@cache
def _cache_folder(planner: str) -> Path:
    """Named by the kernels' sources, as numba misses a change to a callee in another file."""
    digest = hashlib.sha256(
        f"{sys.version} {numba.__version__} {numba.config.BOUNDSCHECK}".encode()
    )
    for folder in (planner, "search"):
        for path in sorted((_PACKAGE / folder).rglob("*.py")):
            source = path.read_bytes()
            if b"search.jit" in source or b"Bundle" in source:
                digest.update(source)
    folder_path = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("confweb"))
    try:
        folder_path.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder_path).close()
    except OSError:
        folder_path = Path(tempfile.mkdtemp(prefix="confweb-"))
    return folder_path / f"{planner}-{digest.hexdigest()[:16]}"
