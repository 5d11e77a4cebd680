"""`convert` for a programme's audience: the web site, the single page, and PDFs with a logo."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from confweb.languages.catalogues import LANGUAGES
from scheduler_core import Document, InputError
from scheduler_core.disk import check_writable, read_files, write_file
from scheduler_core.documents.ical import scope_of
from scheduler_core.documents.look import Look, read_colour, read_logo
from scheduler_core.messages import Message
from scheduler_core.planners import planner_of
from scheduler_core.programme.exports.agenda import Edition
from scheduler_core.programme.exports.agenda_builder import agenda_of
from scheduler_core.programme.exports.files import WRITERS, write_agenda
from scheduler_core.programme.problem import Problem
from scheduler_core.programme.problem.facts import Facts
from scheduler_core.programme.problem.plan import Plan


def write_for_audience(document: Document[Any, Any], options: Namespace, folder: bool) -> None:
    out = Path(options.out)
    is_pdf = not folder and out.suffix.lower() == ".pdf"
    if not isinstance(document.problem, Problem):
        raise InputError(Message("Only a programme has a web site, a logo and a colour."))
    if not (folder or is_pdf or out.suffix.lower() == ".html"):
        raise InputError(Message("Only a web site, a web page or a PDF has a logo and a colour."))
    check_writable(out / "index.html" if out.is_dir() and folder else out)
    look = Look(
        read_colour(options.colour) if options.colour else "",
        read_logo(read_files([options.logo])[0].content) if options.logo else b"",
    )
    agenda = agenda_of(Facts(document.problem), document.plan or Plan())
    edition = Edition(scope_of(agenda.name, agenda.days), look=look)
    if is_pdf:
        planner = planner_of(document.problem)
        ending = next(
            own for own in WRITERS if planner.exporters[own] is planner.exporter(out.name)
        )
        write_file(out, write_agenda(agenda, edition, ending))
        return

    from confweb.planners.programme.publishing.site import static_site
    from confweb.planners.programme.publishing.site.standalone import templates_ready

    others = [own for own in LANGUAGES if own != options.language and not options.one_language]
    source = static_site.Source(agenda, edition, [options.language, *others])
    with templates_ready(options.language):
        if folder:
            _write_folder(out, static_site.site_files(source), static_site.MANIFEST)
        else:
            write_file(out, static_site.one_page(source))


def _write_folder(folder: Path, files: Mapping[str, bytes], manifest: str) -> None:
    """Replace an earlier build, whose withdrawn talks must go, and leave all other files alone."""
    try:
        own = _earlier_files(folder, manifest)
        for name, content in files.items():
            if content and name not in own and os.path.lexists(folder / name):
                message = Message(
                    "%(path)s is not part of a site that Confweb wrote. Move it away, or choose "
                    "another folder.",
                    path=folder / name,
                )
                raise InputError(message)
        folder.mkdir(exist_ok=True)
        # A build that is cut short must not leave files that the next takes for someone else's.
        (folder / manifest).write_text("\n".join(sorted(own | files.keys())), "utf-8")
        for parent in {(folder / name).parent for name in files}:
            parent.mkdir(parents=True, exist_ok=True)
        for name in files.keys() - {manifest}:
            (folder / name).write_bytes(files[name])
        for stale in sorted(own - files.keys(), key=len, reverse=True):
            (folder / stale).unlink(missing_ok=True)
            if "/" in stale:
                with suppress(OSError):
                    (folder / stale).parent.rmdir()
        (folder / manifest).write_bytes(files[manifest])
    except OSError as error:
        path, reason = error.filename or folder, error.strerror
        raise InputError(
            Message("Cannot write %(path)s: %(reason)s.", path=path, reason=reason)
        ) from error


def _earlier_files(folder: Path, manifest: str) -> set[str]:
    if not (folder / manifest).is_file():
        return set()
    names, top = (folder / manifest).read_text("utf-8", "replace").split(), folder.resolve()
    return {manifest, *(own for own in names if top in (top / own).resolve().parents)}
