import sys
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
