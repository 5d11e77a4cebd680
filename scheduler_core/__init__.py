"""Planning without a web server. Only the names exported here are public."""

from scheduler_core.api import Result, check, load, save, score, solve
from scheduler_core.findings import Finding, InputError
from scheduler_core.planner import Document
from scheduler_core.rules import Report

__all__ = [
    "Document",
    "Finding",
    "InputError",
    "Report",
    "Result",
    "check",
    "load",
    "save",
    "score",
    "solve",
]
