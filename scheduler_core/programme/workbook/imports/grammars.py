"""One cell of authors, read by one grammar, with how implausible that reading is."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from scheduler_core.markup import plain_text
from scheduler_core.programme.problem import Person
from scheduler_core.programme.workbook.imports.brackets import HELD, hold, restore
from scheduler_core.programme.workbook.imports.plausibility import (
    CJK,
    LONE_WORD,
    NO_NAME,
    SUFFIX,
    name_fault,
)
from scheduler_core.tables.values import to_line

# The first wins a tie.
BRACKETS, LAST_FIRST, COMMA, DASH = GRAMMARS = (
    "brackets",
    "last-first",
    "name-affiliation",
    "name-dash-affiliation",
)
EMAIL = re.compile(r"(?<![\w.+'%-])[\w.+'%-]+@[\w-]+(?:\.[\w-]+)+")
SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
NUMBERS = re.compile(r"\d\d?(?:[,，] ?\d\d?)*")
# The stop that ends a list, and is not that of an initial or a suffix.
FULL_STOP = re.compile(r"(?<=[^\W\d_]{2})(?<!\b[JSjs]r)(?<!\bal)[.。．]$|(?<=\.)\.$")
# Faults of a reading: an affiliation that could be a person, or has a bracket as one would; commas
# that part people although semicolons do.
_PERSON_AS_HOME, _TWO_SEPARATORS = 0.4, 0.5
_SPEAKER_MARKS = "○◯〇◎●"
_SEPARATORS = re.compile(
    r"[,，、|｜]|\s(?:and|und|&|＆|/|·|•)\s|／|(?<=[一-鿿])・(?=[一-鿿○])|\s\+\s"
)
_DASH = re.compile(r"\s(?:-{1,2}|[–—/|])\s|[:：—／]")
# These also occur inside names and affiliations, so they separate only whole names.
JOINING_WORDS = r"\s(?:y|e|et|i|och|og|en|и)\s"
_WEAK_SEPARATORS = re.compile(rf"[/#+&~·•\\]|{JOINING_WORDS}")
_INITIALS = re.compile(r"(?:[A-Z]\.[ -]?)+\*?")
# The comma in "Ann Lee1,2" separates no authors, and is held as \x04 while the rest is split.
_BETWEEN_NUMBERS = re.compile(r"(?<=[\d⁰¹²³⁴⁵⁶⁷⁸⁹])[,，](?= ?[\d⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}(?!\w))")
_FOOTNOTES = re.compile(r"[*＊∗†‡§¶※◊◇◆♦♢☆★△▲□■✉]|[⁰¹²³⁴⁵⁶⁷⁸⁹](?:\x04 ?)?|\bet al\b\.?")
_LAST_BRACKET = re.compile("\x01(\\d+)\x03[\\s*]*$")


@dataclass(frozen=True)
class Authors:
    """`speaker` is the name marked with ○, if any. `footnotes` has each name's numbers.

    `nameless` holds the affiliations and addresses that stood with no name.
    """

    people: tuple[Person, ...] = ()
    speaker: str = ""
    footnotes: tuple[str, ...] = field(default=(), compare=False)
    nameless: tuple[str, ...] = field(default=(), compare=False)


def join_name(given: str, family: str) -> str:
    """Japanese, Chinese and Korean names start with the family name."""
    eastern = CJK.search(given) and CJK.search(family)
    return " ".join(filter(None, (family, given) if eastern else (given, family)))


def read_list(text: str, grammar: str) -> tuple[Authors, float]:
    """The people, and the sum of the reading's faults. Raises CellError for an open bracket."""
    held: list[str] = []
    entries = _entries(hold(text, held, _plain_lines), grammar)
    if grammar == LAST_FIRST and not all(map(_LAST_BRACKET.search, entries)):
        entries = [_with_nickname(entry, held) for entry in entries]
    people: list[Person] = []
    footnotes, nameless, speaker, fault = [], [], "", 0.0
    for entry in entries:
        own: list[Person] = []
        for part in _split(entry, grammar, held):
            person, numbers, marked = _person(part, held)
            if person.name:
                own.append(person)
                footnotes.append(numbers)
                speaker = speaker or (person.name if marked else "")
                fault += _fault(part, person, grammar)
            elif own and HELD.search(part):
                homes = filter(None, (own[-1].affiliation, person.affiliation))
                own[-1] = replace(own[-1], affiliation=", ".join(homes))
            elif person.affiliation or person.email:
                nameless.append(person.affiliation or person.email)
        # A bracket covers the names before it.
        for i in range(len(own) - 2, -1, -1):
            own[i] = replace(own[i], affiliation=own[i].affiliation or own[i + 1].affiliation)
        if re.search("[;；]", text) and len(own) > 1 and not own[-1].affiliation:
            fault += _TWO_SEPARATORS
        people += own
    return Authors(tuple(people), speaker, tuple(footnotes), tuple(nameless)), fault


def _with_nickname(entry: str, held: list[str]) -> str:
    """Where others have no affiliation, the bracket in "Zhao, Wenling (Wendy)" is none either."""
    match = _LAST_BRACKET.search(entry)
    if match and (word := held[int(match[1])]).istitle() and name_fault(word) == LONE_WORD:
        return f"{entry[: match.start()]}({word})"
    return entry


def _plain_lines(text: str) -> str:
    return "\n".join(map(plain_text, re.sub(r"\\and\b", ";", text).split("\n")))


def _fault(part: str, person: Person, grammar: str) -> float:
    """A quoted name is meant as it stands, and a number after a name may be a footnote's."""
    name, _, home = part.partition("\t")
    fault = 0 if "\x02" in name else name_fault(person.name.rstrip("0123456789, "))
    if home.strip():
        others = (own.strip(" *") for own in _SEPARATORS.split(HELD.sub("", home)))
        fault += _PERSON_AS_HOME * sum(name_fault(own) == 0 for own in others)
        fault += _PERSON_AS_HOME * bool(_LAST_BRACKET.search(home))
    if grammar in (COMMA, DASH) and _LAST_BRACKET.search(name):
        fault += NO_NAME
    return fault


def _entries(flat: str, grammar: str) -> list[str]:
    """A line break separates authors only where nothing else does."""
    flat = _BETWEEN_NUMBERS.sub("\x04", flat)
    for separator in ("[;；]", "[|｜]"):
        if re.search(separator, flat):
            return [
                entry for entry in re.split(separator, flat.replace("\n", " ")) if entry.strip()
            ]
    lines = [line for line in flat.split("\n") if line.strip()]
    if any(re.search(r"(?:[,，、]|\sand)\s*$|^\s*(?:and\s|\x01)", line) for line in lines):
        return [" ".join(lines)]
    if grammar != BRACKETS or not _SEPARATORS.search(flat):
        return lines
    entries = lines[:1]
    for line in lines[1:]:
        # A line that was wrapped inside a name leaves a lone word on one side.
        ends = _SEPARATORS.split(entries[-1])[-1], _SEPARATORS.split(line)[0]
        if any(name_fault(HELD.sub("", end).strip()) == LONE_WORD for end in ends):
            entries[-1] += f" {line}"
        else:
            entries.append(line)
    return entries


def _split(entry: str, grammar: str, held: list[str]) -> list[str]:
    """One text for each person, with the given name first and any affiliation after a tab."""
    entry = re.sub(r"^\s*and\s", "", entry.replace("\t", " ")).strip()
    if grammar == COMMA:
        return [re.sub("[,，]", "\t", entry, count=1)]
    if grammar == DASH:
        pieces = _DASH.split(entry) if _DASH.search(entry) else entry.split("/", 1)
        if len(pieces) > 1:
            return _at_dashes(pieces, held)
    parts: list[str] = []
    for part in filter(None, map(str.strip, _SEPARATORS.split(FULL_STOP.sub("", entry)))):
        bare = HELD.sub("", part).strip(" *")
        if parts and SUFFIX.fullmatch(bare):
            parts[-1] += f", {part}"
        elif parts and grammar != LAST_FIRST and _INITIALS.fullmatch(bare):
            parts[-1] = _turned(parts[-1], part)
        else:
            # In Japanese lists, a new name may follow a bracket with no separator.
            parts += re.split("(?<=\x03)\\s*(?=[○一-鿿])", part)
    if grammar == LAST_FIRST and len(parts) % 2 == 0 and re.search("[,，]", entry):
        return list(map(_turned, parts[::2], parts[1::2]))
    return [name for part in parts for name in _whole_names(part)]


def _whole_names(part: str) -> list[str]:
    """Two of "Ann Lee/Bo Chen", but one of "Ana Mora y Vega"."""
    pieces = [piece.strip() for piece in _WEAK_SEPARATORS.split(part)]
    bare = (_FOOTNOTES.sub("", HELD.sub("", piece)).strip(_SPEAKER_MARKS) for piece in pieces)
    return pieces if len(pieces) > 1 and not any(map(name_fault, bare)) else [part]


def _turned(family: str, given: str) -> str:
    """What follows "Last, First" follows the whole name."""
    name = re.sub("(?:\x01\\d+\x03|[\\d\x04 *])*$", "", given) if "\x02" not in given else given
    return join_name(name, family) + given[len(name) :]


def _at_dashes(pieces: list[str], held: list[str]) -> list[str]:
    """In "A - X, B - Y", the last comma before a dash starts the next person."""
    names, homes = pieces[:1], [""]
    for piece in pieces[1:-1]:
        home, comma, name = piece.rpartition(",")
        homes[-1] += home if comma else f"{piece} - "
        if comma:
            names.append(name)
            homes.append("")
    homes[-1] += pieces[-1]
    return [
        f"{name}\t{home}"
        for own, home in zip(names, homes, strict=True)
        for name in _split(own, BRACKETS, held) or [""]
    ]


def _person(part: str, held: list[str]) -> tuple[Person, str, bool]:
    """The person, their footnote numbers, and whether they are marked as the speaker."""
    name, _, affiliation = part.partition("\t")
    email = found[0] if "@" in name and (found := EMAIL.search(name)) else ""
    if email:
        name = re.sub(f"<?{re.escape(email)}>?", "", name)
    marked = any(mark in name for mark in _SPEAKER_MARKS)
    numbers = SUPERSCRIPTS.findall(name)
    name = _FOOTNOTES.sub("", name).strip().strip(_SPEAKER_MARKS)
    name = re.sub("(?<=\x03) *[.。]$", "", name)
    homes = [affiliation]
    # Only brackets after the name hold affiliations: "Robert (Bob) Smith" is all name.
    while (match := _LAST_BRACKET.search(name)) is not None:
        content = held[int(match[1])].strip()
        if EMAIL.fullmatch(content):
            email = content
        elif NUMBERS.fullmatch(content):
            numbers.insert(0, content)
        else:
            homes.insert(0, content)
        name = name[: match.start()]
    name, *homes = (restore(re.sub(" +", " ", own.strip()), held) for own in (name, *homes))
    homes = [to_line(home.replace("\x04", ",")) for home in homes]
    affiliation = ", ".join(filter(None, homes))
    return Person(name.replace("\x04", ","), affiliation, email), ",".join(numbers), marked
