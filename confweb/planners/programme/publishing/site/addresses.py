"""Where each page and file is: on the server, in a folder of files, or within one page."""

from __future__ import annotations

import datetime as dt
import hashlib
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import quote, urlencode

from django.templatetags.static import static

WHOLE = "programme.html"
_PLAIN_ID = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)$)[a-z0-9][a-z0-9-]{0,39}")


class Addresses(ABC):
    """`WHOLE` is the page that holds everything, and shows what its address asks for."""

    home: str
    authors: str
    mine: str
    changes: str
    search: str

    @abstractmethod
    def day(self, date: dt.date) -> str: ...

    @abstractmethod
    def talk(self, talk_id: str) -> str: ...

    @abstractmethod
    def person(self, person_id: str) -> str: ...

    @abstractmethod
    def finding(self, **filters: object) -> str: ...

    @abstractmethod
    def file(self, name: str) -> str: ...

    def asset(self, path: str) -> str:
        """A file of the static folder."""
        return self.file(f"assets/{path.rpartition('/')[2]}")

    def letter(self, initial: str) -> str:
        return f"#letter={quote(initial, safe='')}"

    @property
    def whole(self) -> str:
        """Empty where there is nothing to keep for reading offline."""
        return self.search

    @property
    def calendar(self) -> str:
        """Empty where the page's script has to put calendars together."""
        return ""


@dataclass
class Served(Addresses):
    home: str

    def __post_init__(self) -> None:
        self.authors, self.mine = f"{self.home}authors/", f"{self.home}mine/"
        self.changes, self.search = f"{self.home}changes/", self.home

    def day(self, date: dt.date) -> str:
        return f"{self.home}?day={date}"

    def talk(self, talk_id: str) -> str:
        return f"{self.home}talk/?id={quote(talk_id, safe='')}"

    def person(self, person_id: str) -> str:
        return f"{self.authors}{person_id}/"

    def finding(self, **filters: object) -> str:
        return f"{self.home}?{urlencode(filters)}"

    def file(self, name: str) -> str:
        return self.home + name

    def asset(self, path: str) -> str:
        return static(path)

    @property
    def whole(self) -> str:
        return self.file(WHOLE)

    @property
    def calendar(self) -> str:
        return self.file("talks.ics")


@dataclass
class InFolder(Addresses):
    """`pages` leads up to this language's first page, and `root` to the top of the site."""

    pages: str = ""
    root: str = ""

    def __post_init__(self) -> None:
        self.home, self.authors = f"{self.pages}index.html", f"{self.pages}authors.html"
        self.changes, self.search = f"{self.pages}changes.html", self.pages + WHOLE
        self.mine = f"{self.search}#mine"

    def day(self, date: dt.date) -> str:
        return f"{self.pages}day-{date}.html"

    def talk(self, talk_id: str) -> str:
        """An id may hold any character, and some disks do not tell capitals from small letters."""
        if not _PLAIN_ID.fullmatch(stem := talk_id):
            words = "-".join(re.findall("[a-z0-9]+", talk_id.lower()))[:30] or "talk"
            stem = f"{words}_{hashlib.sha256(talk_id.encode(errors='replace')).hexdigest()[:10]}"
        return f"{self.pages}talks/{stem}.html"

    def person(self, person_id: str) -> str:
        return self.finding(person=person_id)

    def finding(self, **filters: object) -> str:
        return f"{self.search}#{urlencode(filters)}"

    def file(self, name: str) -> str:
        return self.root + name


@dataclass
class InOnePage(Addresses):
    """`files` are data addresses, by name."""

    files: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.home, self.authors, self.mine = "#programme", "#authors", "#mine"
        self.changes = self.search = ""

    def day(self, date: dt.date) -> str:
        return self.finding(day=date)

    def talk(self, talk_id: str) -> str:
        return self.finding(talk=talk_id)

    def person(self, person_id: str) -> str:
        return self.finding(person=person_id)

    def finding(self, **filters: object) -> str:
        return f"#{urlencode(filters)}"

    def file(self, name: str) -> str:
        return self.files.get(name, "")
