"""Caching values that are slow to compute from an event's data."""

from __future__ import annotations

import hashlib
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import cache as once
from pathlib import Path
from threading import Lock, RLock
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from django.conf import settings
from django.core.cache import cache

import confweb
import scheduler_core

T = TypeVar("T")

_MISSING: Any = object()
_RECENT = 20
_recent: OrderedDict[Hashable, Any] = OrderedDict()
_computing: WeakValueDictionary[Hashable, RLock] = WeakValueDictionary()
_lock = Lock()


@once
def _code_hash() -> str:
    """A hash of the code. It is in every key, so another version's pickles are never read."""
    folders = [Path(package.__path__[0]) for package in (confweb, scheduler_core)]
    files = [file for folder in folders for file in folder.rglob("*.py")]
    files += Path(settings.ASSETS_DIR, "templates").rglob("*.html")
    files += Path(settings.ASSETS_DIR, "locale").rglob("*.?o")
    return hashlib.sha256(b"".join(file.read_bytes() for file in sorted(files))).hexdigest()


def shared(key: tuple[Hashable, ...], compute: Callable[[], T]) -> T:
    """Cached for all processes. The key must name everything that the value depends on."""
    digest, value = _digest(key), _MISSING
    with _if_reachable():
        value = cache.get(digest, _MISSING)
    if value is _MISSING:
        value = compute()
        with _if_reachable():
            cache.set(digest, value)
    return value


def is_shared(key: tuple[Hashable, ...]) -> bool:
    with _if_reachable():
        return cache.has_key(_digest(key))
    return False


def _digest(key: tuple[Hashable, ...]) -> str:
    return hashlib.sha256(repr((_code_hash(), key)).encode()).hexdigest()


def _if_reachable() -> AbstractContextManager[None]:
    """Pages are slower while Redis is down or the disk is full, but they work."""
    if not settings.REDIS_URL:
        return suppress(OSError)
    from redis import RedisError

    return suppress(RedisError)


@contextmanager
def alone(key: Hashable) -> Iterator[None]:
    """One thread at a time for each key, so that a crowd waits for one computation."""
    with _lock:
        lock = _computing.setdefault(key, RLock())
    with lock:
        yield


def local(key: tuple[Hashable, ...], compute: Callable[[], T]) -> T:
    """Cached unpickled in this process, in a least-recently-used cache."""
    with alone(key):
        with _lock:
            if key in _recent:
                _recent.move_to_end(key)
                return _recent[key]
        value = compute()
        with _lock:
            _recent[key] = value
            if len(_recent) > _RECENT:
                _recent.popitem(last=False)
    return value


def forget_local() -> None:
    with _lock:
        _recent.clear()


def forget_everything() -> None:
    forget_local()
    if not settings.REDIS_URL:
        cache.clear()
        return
    from redis import Redis

    # Django would flush the whole Redis database, which holds the job queue too.
    with _if_reachable(), Redis.from_url(settings.REDIS_URL) as redis:
        for key in redis.scan_iter(cache.make_key("*")):
            redis.delete(key)
