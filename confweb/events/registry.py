"""The planners' adapters by name. Planners add their own, so that no shared code imports one."""

from typing import Any

ADAPTERS: dict[str, Any] = {}
