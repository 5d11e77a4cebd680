"""Files to tables. A file's kind is told from its content, never from its name."""

from __future__ import annotations

import io
import lzma
import re
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import PurePosixPath
from xml.etree.ElementTree import ParseError
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from defusedxml import DefusedXmlException
from python_calamine import CalamineError, PasswordError

from scheduler_core.findings import Finding, InputError
from scheduler_core.messages import Message
from scheduler_core.tables import limits
from scheduler_core.tables.decoding import check_encoding, decode
from scheduler_core.tables.delimited import read_delimited
from scheduler_core.tables.spreadsheets import read_spreadsheet
from scheduler_core.tables.structured.reading import read_structured, syntax_of
from scheduler_core.tables.table import File, Table, is_litter
from scheduler_core.tables.xml2003 import NAMESPACE, read_xml2003

_OLE = b"\xd0\xcf\x11\xe0"
_OTHER_KINDS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x1f\x8b", b"{\\rtf", b"7z\xbc")
_MARKUP = re.compile(r'\s*(?:<[?!]|<(?:html|table|\w*:?workbook)\b|\[\s*\{|\{\s*")', re.IGNORECASE)
_BINARY = re.compile("[\x00-\x08\x0e-\x1a]")
_DAMAGE = (
    *(BadZipFile, CalamineError, ParseError, zlib.error, lzma.LZMAError),
    *(ValueError, KeyError, EOFError, OSError, OverflowError, NotImplementedError),
)


class NotATableError(InputError):
    """Inside a zip, such a file is passed over."""

    def __init__(self, name: str, syntax: str = "") -> None:
        other = Message(
            "“%(name)s” is not a spreadsheet. Use xlsx, xls, ods, CSV, or a zip of them.", name=name
        )
        structured = Message(
            "“%(name)s” is %(syntax)s, but neither an export of HotCRP or pretalx nor a frab "
            "schedule. Export the list as CSV or xlsx.",
            name=name,
            syntax=syntax,
        )
        super().__init__(structured if syntax else other)


def read_tables(
    files: Iterable[File], encodings: Mapping[str, str] | None = None, otherwise: str = ""
) -> list[Table]:
    """Every sheet of every file. `encodings`, by file name, overrides detection.

    `otherwise` is the encoding of the text files that do not show theirs.

    Raises InputError, with the cause for each file that cannot be read.
    """
    check_encoding(otherwise or "utf-8")
    reader = _Reader(encodings or {}, otherwise)
    tables: list[Table] = []
    faults: list[Finding] = []
    for file in files:
        try:
            found = reader.read(file)
            if not any(table.rows for table in found):
                raise InputError(Message("“%(name)s” is empty.", name=file.name))
            tables += found
        except InputError as error:
            faults += error.findings
    if faults:
        raise InputError(*faults)
    # A finding must say which "Sheet1" it means.
    counts = Counter(table.name for table in tables)
    return [
        replace(table, name=f"{table.file} - {table.name}") if counts[table.name] > 1 else table
        for table in tables
    ]


class _Reader:
    def __init__(self, encodings: Mapping[str, str], otherwise: str) -> None:
        self.encodings, self.otherwise = encodings, otherwise
        self.allowance = limits.Allowance()

    def read(self, file: File, packed: bool = False) -> list[Table]:
        limits.check_file(file.name, len(file.content))
        self.allowance.open_file()
        try:
            return self._by_content(file, packed)
        except InputError:
            raise
        except PasswordError:
            raise _locked(file.name) from None
        except DefusedXmlException:
            message = Message("“%(name)s” defines XML entities, which are refused.", name=file.name)
            raise InputError(message) from None
        except BaseException as error:
            # A panic in calamine is not an Exception, and its class cannot be imported.
            if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
                raise
            message = Message(
                "“%(name)s” is damaged or incomplete. Export or save it again.", name=file.name
            )
            raise InputError(message) from error

    def _by_content(self, file: File, packed: bool) -> list[Table]:
        if file.content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return self._archive(file, packed)
        if file.content.startswith(_OLE):
            if "EncryptedPackage".encode("utf-16-le") in file.content:
                raise _locked(file.name)
            if "WordDocument".encode("utf-16-le") in file.content:
                raise NotATableError(file.name)
            return read_spreadsheet(file, self.allowance)
        if file.content.startswith(_OTHER_KINDS):
            raise NotATableError(file.name)
        decoded = decode(file.name, file.content, self.encodings.get(file.name, ""), self.otherwise)
        start = decoded.text[:5000]
        if _MARKUP.match(start) and NAMESPACE in start:
            return read_xml2003(file.name, decoded.text, self.allowance)
        if syntax := syntax_of(decoded.text):
            if tables := read_structured(file.name, decoded.text, self.allowance):
                return tables
            raise NotATableError(file.name, syntax)
        if _MARKUP.match(start) or len(_BINARY.findall(start)) > 5 + len(start) // 20:
            raise NotATableError(file.name)
        return [read_delimited(file.name, decoded, self.allowance)]

    def _archive(self, file: File, packed: bool) -> list[Table]:
        with ZipFile(io.BytesIO(file.content)) as archive:
            members = archive.infolist()
            self.allowance.unpack(file.name, sum(member.file_size for member in members))
            if any(member.flag_bits & 1 for member in members):
                raise _locked(file.name)
            # Other methods cannot be unpacked a bounded piece at a time.
            if any(member.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for member in members):
                raise InputError(
                    Message("“%(name)s” uses an unusual compression. Zip it again.", name=file.name)
                )
            names = set(archive.namelist())
            if names & {"xl/workbook.xml", "content.xml"}:
                return read_spreadsheet(file, self.allowance, archive)
            if packed or "[Content_Types].xml" in names:
                raise NotATableError(file.name)
            if not (tables := list(self._members(archive))):
                raise InputError(Message("“%(name)s” holds no spreadsheet.", name=file.name))
            return tables

    def _members(self, archive: ZipFile) -> Iterator[Table]:
        for member in archive.infolist():
            path = PurePosixPath(_member_name(member).replace("\\", "/"))
            if member.is_dir() or is_litter(path.name):
                continue
            limits.check_file(path.name, member.file_size)
            with archive.open(member) as stream:
                # A bounded read, as the stated size may be a lie.
                content = stream.read(member.file_size + 1)
            try:
                yield from self.read(File(str(path), content), packed=True)
            except NotATableError as error:
                note = Finding("file", "warning", error.findings[0].message)
                yield Table(path.stem, [], str(path), findings=(note,))


def _member_name(member: ZipInfo) -> str:
    """Windows and macOS write names in their own encodings, without saying so."""
    if member.flag_bits & 0x800:
        return member.filename
    try:
        return decode("", member.filename.encode("cp437")).text
    except ValueError:
        return member.filename


def _locked(name: str) -> InputError:
    return InputError(
        Message("“%(name)s” is protected by a password. Save a copy without one.", name=name)
    )
