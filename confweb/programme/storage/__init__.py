"""From the database to a Problem and back, in bulk and with nothing lost."""

from confweb.events.options import save_settings
from confweb.programme.storage.loading import load_problem, load_settings
from confweb.programme.storage.saving import save_problem

__all__ = ["load_problem", "load_settings", "save_problem", "save_settings"]
