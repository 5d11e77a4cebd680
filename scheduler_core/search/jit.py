"""How kernels are compiled and cached."""

from __future__ import annotations

import hashlib
import os
import re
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
# numba's type hints leave out its settings and its less common options.
_config: Any = numba.config
_njit: Any = numba.njit
_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(rb"^from (scheduler_core[\w.]*) import", re.MULTILINE)


def kernel(function: F, inline: bool = False) -> F:
    """A function that only other kernels call. It may not allocate or copy slices."""
    compiled = _njit(no_cpython_wrapper=True, forceinline=inline, **_OPTIONS)(function)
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
    folder = _cache_root() / _digest(function.__module__)
    usual, _config.CACHE_DIR = _config.CACHE_DIR, str(folder)
    try:
        return cast(F, _njit(cache=True, nogil=True, **_OPTIONS)(function))
    finally:
        _config.CACHE_DIR = usual


@cache
def _digest(module: str) -> str:
    """A hash of a module, and of all that its kernels import.

    It names the cache folder, as numba misses a change to a callee in another file.
    """
    digest = hashlib.sha256(f"{sys.version} {numba.__version__} {_config.BOUNDSCHECK}".encode())
    names = [module]
    for name in names:
        path = _ROOT / f"{name.replace('.', '/')}.py"
        source = path.read_bytes() if path.exists() else b""
        digest.update(source)
        if b"search.jit" in source or b"Bundle" in source:
            imported = (found.decode() for found in _IMPORT.findall(source))
            names += [other for other in dict.fromkeys(imported) if other not in names]
    return digest.hexdigest()[:16]


@cache
def _cache_root() -> Path:
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("confweb"))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="confweb-"))
    return folder
