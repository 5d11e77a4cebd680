"""Made-up conferences. The same seed gives the same one."""

from scheduler_core.programme.generate.conferences import conference, planted_conference
from scheduler_core.programme.generate.conventions import convention, planted_convention
from scheduler_core.programme.generate.demos import demo

__all__ = ["conference", "convention", "demo", "planted_conference", "planted_convention"]
