"""From the database to a Problem and back, in bulk and with nothing lost."""

from confweb.planners.programme.storage.loading import load_problem
from confweb.planners.programme.storage.saving import save_problem

__all__ = ["load_problem", "save_problem"]
