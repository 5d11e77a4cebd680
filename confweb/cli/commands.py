"""What each command does. Each returns the exit status."""

from __future__ import annotations

import os
import signal
import threading
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import scheduler_core as core
from confweb.cli.printing import ProgressLine, print_costs, tell, tell_findings
from scheduler_core.disk import check_writable
from scheduler_core.messages import Message
from scheduler_core.planners import planner_of
from scheduler_core.programme.problem import Problem
from scheduler_core.search.control import Control

_WHY_NOT_SECONDS = 15


def serve(options: Namespace) -> int:
    from confweb.serve import serve

    return serve(options.host, options.port, options.data, not options.no_worker)


def worker(options: Namespace) -> int:
    from confweb.worker import check, work

    return (check if options.check else work)(options.data)


def backup(options: Namespace) -> int:
    from confweb.installation import opened

    with opened(options.data):
        from confweb.backups.archive import back_up

        back_up(options.file)
        tell(Message("Wrote %(path)s.", path=options.file))
    return 0


def restore(options: Namespace) -> int:
    from confweb.installation import opened

    with opened(options.data):
        from confweb.backups.archive import restore

        restore(options.file, options.replace)
        tell(Message("Restored %(path)s.", path=options.file))
    return 0


def account(options: Namespace) -> int:
    from confweb.installation import opened

    with opened(options.data):
        from django.conf import settings

        from confweb.accounts.models import User
        from confweb.dashboard.views.password_reset import reset_links

        if not (users := User.objects.at(options.address)):
            message = Message("No account has the address %(address)s.", address=options.address)
            raise core.InputError(message)
        if options.reset:
            print(reset_links(list(users), settings.PUBLIC_URL or "http://127.0.0.1:8000"))
        else:
            users.update(is_active=options.enable)
    return 0


def solve(options: Namespace) -> int:
    document = _load_for_writing(options)
    tell_findings([finding for finding in core.check(document) if finding.severity != "error"])
    with _gentle_interrupt() as interrupted:
        with ProgressLine() as progress:
            result = core.solve(
                document,
                seconds=options.seconds,
                seed=options.seed,
                threads=options.threads,
                method=options.method,
                replan=options.replan,
                prove=options.prove,
                on_progress=progress.show,
                should_stop=interrupted,
            )
        core.save(result.document, options.out)
    tell_findings(planner_of(document.problem).export_findings(document.problem, options.out.name))
    if interrupted():
        tell(Message("Stopped early, with the best so far."))
    tell(Message("Wrote %(path)s.", path=options.out))
    if options.prove and not interrupted():
        _tell_why_not(result.document, options)
    print(f"search seconds {result.seconds:.2f}")
    for name, value in result.details.items():
        print(f"{name} {value:.10g}")
    print(f"bound {result.bound}")
    if result.optimal:
        print("optimal")
    return _verdict(result.document, result.report)


def _tell_why_not(document: core.Document[Problem, Any], options: Namespace) -> None:
    from scheduler_core.programme.why_not import why_not

    control = Control(min(options.prove, _WHY_NOT_SECONDS), threads=options.threads)
    if document.plan and (answer := why_not(document.problem, document.plan, control)):
        tell(answer.verdict)
        for heading, lines in (
            (Message("These cannot all hold"), answer.facts),
            (Message("Any one of these would help"), answer.remedies),
        ):
            for line in (f"{heading}:", *(f"  {own}" for own in lines)) if lines else ():
                tell(line)


def score(options: Namespace) -> int:
    document = core.load(*options.inputs, solution=options.solution, encoding=options.encoding)
    tell_findings(document.findings)
    if document.plan:
        # `score` would do this too, but without showing how far it is.
        with ProgressLine() as progress:
            control = Control(on_progress=progress.show)
            problem, _ = planner_of(document.problem).prepared(document.problem, control)
        document = replace(document, problem=problem)
    return _verdict(document, core.score(document))


def convert(options: Namespace) -> int:
    out = Path(options.out)
    folder = options.out.endswith(("/", os.sep))
    options.out = out
    if folder or out.suffix.lower() == ".html" or options.logo or options.colour:
        from confweb.cli.publishing import write_for_audience

        document = core.load(*options.inputs, encoding=options.encoding)
        tell_findings(document.findings)
        write_for_audience(document, options, folder)
    else:
        document = _load_for_writing(options)
        tell_findings(document.findings)
        # Without its source files, a document is written in our own layout.
        core.save(replace(document, files=()), out)
    name = "booklet.pdf" if folder else out.name
    tell_findings(planner_of(document.problem).export_findings(document.problem, name))
    tell(Message("Wrote %(path)s.", path=options.out))
    return 0


def _load_for_writing(options: Namespace) -> core.Document[Any, Any]:
    """Read the inputs, and make sure before any long work that the output can be written."""
    document = core.load(*options.inputs, encoding=options.encoding)
    planner_of(document.problem).exporter(options.out.name)
    check_writable(options.out)
    return document


def _verdict(document: core.Document[Any, Any], report: core.Report) -> int:
    planner = planner_of(document.problem)
    for reservation in planner.reservations(document.problem):
        tell(reservation)
    print_costs(planner.named_costs(document, report), report)
    return 0 if report.feasible else 1


@contextmanager
def _gentle_interrupt() -> Iterator[Callable[[], bool]]:
    """The first Ctrl-C only asks the search to stop. A second one interrupts as usual."""
    asked = threading.Event()

    def ask(*_: object) -> None:
        asked.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    usual = signal.signal(signal.SIGINT, ask)
    try:
        yield asked.is_set
    finally:
        signal.signal(signal.SIGINT, usual)
