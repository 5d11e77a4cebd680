"""From the database to a Problem and back, in bulk and with nothing lost."""

from confweb.programme.storage.loading import load_problem, load_settings
from confweb.programme.storage.saving import save_problem, save_settings

__all__ = ["load_problem", "load_settings", "save_problem", "save_settings"]
