"""The planners' adapters by name. It imports nothing, so that models may use it."""

from typing import Any

BY_NAME: dict[str, Any] = {}
