"""The commands and their options."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path

from confweb.cli import commands
from confweb.languages.catalogues import LANGUAGES, system_language

_EXIT_CODES = "Exit status: 0 on success, 1 where hard rules are broken, 2 on bad input."


def parser() -> ArgumentParser:
    root = ArgumentParser(
        prog="confweb", description="Builds conference programmes.", allow_abbrev=False
    )
    choices = root.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, summary: str, reads: bool = True) -> ArgumentParser:
        epilog = _EXIT_CODES if reads else None
        own = choices.add_parser(
            name, help=summary, description=summary, epilog=epilog, allow_abbrev=False
        )
        own.set_defaults(run=getattr(commands, name))
        if reads:
            about = "a workbook, a CSV file, or a folder of them"
            own.add_argument("inputs", nargs="+", type=Path, metavar="INPUT", help=about)
            about = "of messages and documents (the system's, or else en)"
            own.add_argument("--language", choices=LANGUAGES, default=system_language(), help=about)
            about = "of text files that are not Unicode, such as cp1250 (guessed)"
            own.add_argument("--encoding", default="", metavar="NAME", help=about)
        else:
            about = "folder for the database, the uploads and the secret key"
            own.add_argument("--data", type=Path, metavar="DIR", help=about)
        return own

    add = command("serve", "Start the web application and its worker.", reads=False).add_argument
    add("--host", default="127.0.0.1", metavar="H", help="address to listen on (127.0.0.1)")
    add("--port", default=8000, type=_port, metavar="N", help="port, or 0 for any free one (8000)")
    add("--no-worker", action="store_true", help="leave runs and mail to `confweb worker`")

    add = command("worker", "Start a further worker.", reads=False).add_argument
    add("--check", action="store_true", help="only exit with 0 if one is alive here, or else 1")

    add = command("backup", "Save the database and the uploads.", reads=False).add_argument
    add("file", type=Path, metavar="FILE", help="the zip file to write")

    add = command("restore", "Put a backup in place.", reads=False).add_argument
    add("file", type=Path, metavar="FILE", help="a file that `confweb backup` wrote")
    add("--replace", action="store_true", help="overwrite an installation that has data")

    account = command("account", "Look after someone's account.", reads=False)
    account.add_argument("address", metavar="ADDRESS", help="its e-mail address")
    add = account.add_mutually_exclusive_group(required=True).add_argument
    add("--reset", action="store_true", help="print a link for setting a new password")
    add("--disable", action="store_true", help="shut it out, with its sessions and API tokens")
    add("--enable", action="store_true", help="let it in again")

    add = command("solve", "Search for a plan, and write it.").add_argument
    add("--out", required=True, type=Path, metavar="RESULT.xlsx", help="the file to write")
    add("--seconds", default=10.0, type=float, metavar="N", help="search time (10)")
    add("--prove", default=0.0, type=float, metavar="SECONDS", help="then try to prove it best")
    add("--seed", default=1, type=int, metavar="N", help="seed of the random numbers (1)")
    add("--threads", type=int, metavar="N", help="threads to search on (every core)")
    add("--method", default="", metavar="NAME", help="a published method, such as lsf-nr:BCAD")
    add("--replan", action="store_true", help="start from the input's placement and move little")

    add = command("score", "Print a plan's costs by rule, then the total.").add_argument
    add("--solution", type=Path, metavar="FILE", help="take the placement from this file")

    add = command("convert", "Write the input as another kind of file.").add_argument
    add("--out", required=True, metavar="FILE", help="its suffix names the kind; FOLDER/ is a site")
    add("--logo", type=Path, metavar="FILE", help="a PNG, JPEG or SVG, for the site and booklets")
    add("--colour", default="", metavar="HEX", help="such as 1f6f54, for the site and the PDFs")
    add("--one-language", action="store_true", help="write the site in --language alone")
    return root


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError("must be a number from 0 to 65535")
    return int(text)
