"""What today's code offers and computes without a database. The fixtures record the same."""

import contextlib
import inspect
import io
import re
import runpy
import sys
from unittest import mock

import scheduler_core
from tests.releases.contents import facts_in


def python_names():
    """Each function's arguments. A class has none here, since only the core makes them."""
    exports = {name: getattr(scheduler_core, name) for name in scheduler_core.__all__}
    return {
        name: _arguments(own) if inspect.isfunction(own) else {} for name, own in exports.items()
    }


def _arguments(function):
    return {
        own.name: {
            "kind": own.kind.name,
            "position": None if own.kind is own.KEYWORD_ONLY else position,
            "default": _default(own),
        }
        for position, own in enumerate(inspect.signature(function).parameters.values())
    }


def _default(argument):
    if argument.default is argument.empty:
        return "none"
    return "a function" if callable(argument.default) else repr(argument.default)


def command_flags():
    commands = re.findall(r"(?m)^ {4}(\w+)", _help())
    return {name: dict.fromkeys(re.findall(r"--[\w-]+", _help(name)), True) for name in commands}


def _help(*command):
    with (
        mock.patch.object(sys, "argv", ["confweb", *command, "--help"]),
        contextlib.redirect_stdout(io.StringIO()) as out,
        contextlib.suppress(SystemExit),
    ):
        runpy.run_module("confweb", run_name="__main__")
    return out.getvalue()


def workbook_facts(path, names, scratch):
    """The workbook's scores, and the facts in each of the named files that it converts to."""
    document = scheduler_core.load(path)
    report = scheduler_core.score(document)
    for name in names:
        scheduler_core.save(document, scratch / name)
    return {
        "total": report.total,
        "hard": report.hard,
        "costs": report.costs(),
        "errors": sum(own.severity == "error" for own in scheduler_core.check(document)),
        "files": {name: facts_in(name, (scratch / name).read_bytes()) for name in names},
    }
