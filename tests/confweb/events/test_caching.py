import sys
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from types import ModuleType

import pytest

from confweb.events import caching


def test_pickles_of_another_version_are_never_read(monkeypatch):
    module = ModuleType("since_moved")
    module.Value = type("Value", (), {"__module__": module.__name__})
    key = ("a value whose class has moved",)

    with monkeypatch.context() as earlier:
        earlier.setattr(caching, "_code_hash", lambda: "an earlier version")
        with monkeypatch.context() as installed:
            installed.setitem(sys.modules, module.__name__, module)
            caching.shared(key, module.Value)
        with pytest.raises(ModuleNotFoundError):
            caching.shared(key, module.Value)

    assert caching.shared(key, lambda: "computed again") == "computed again"


def test_threads_that_want_one_value_compute_it_once():
    together, computed = Barrier(4), []

    def compute():
        computed.append(1)
        # Time for the others to start computing too, if they could.
        time.sleep(0.05)
        return len(computed)

    def ask(_):
        together.wait()
        return caching.local(("wanted by a crowd",), compute)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, range(4))) == [1] * 4
