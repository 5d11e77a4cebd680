"""Author lists, in the styles that submission systems and committees use."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import Person
from scheduler_core.tables.kinds import Kind
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import DASHES, CellError, shorten, to_line, to_list, to_text

STYLES = {
    "brackets": Message("A (Affiliation), B and C"),
    "last-first": Message("Last, First; …"),
    "name-affiliation": Message("Name, Affiliation; …"),
}
EMAIL = re.compile(r"(?<![\w.+'%-])[\w.+'%-]+@[\w-]+(?:\.[\w-]+)+")
_SPEAKER_MARKS = "○◯〇◎●"
_QUOTED = re.compile(r'(?:^|(?<=; )|(?<= \())"((?:[^"]|"")*)"(?=$|;| \(|\))')
# Stands for a bracket or a quoted text while the rest is split. Cells hold no control characters.
_HELD = re.compile("([\x01\x02])(\\d+)\x03")
_PLAIN_ENTRY = re.compile(r' ?([^(*]+)(?:\(([^()（）；"@\n]*)\))?\*?')
_PLAIN_NAME = re.compile(r"[^\W\d_][\w .'’\u3000-]*")
_MEANINGFUL = re.compile(r"\b(?:and|et al)\b|  |[〇¹²³⁴⁵⁶⁷⁸⁹]")
_SLIPPED = re.compile(r"([^()（）,，、]+)[(（]([^,，、]*?(?:[(（][^()（）]*)?)[)）]\*?")
_SEPARATORS = re.compile(r"[,，、]|\s(?:and|&|＆|/)\s|／|(?<=[一-鿿])・(?=[一-鿿○])")
_SUFFIX = re.compile(r"(?:jr|sr|ii|iii|iv|ph\.?d|m\.d)\.?\*?", re.IGNORECASE)
_INITIALS = re.compile(r"(?:[A-Z]\.[ -]?)+\*?")
# Capitalised, most of these are given names: Di Wu, Le Song, Bin Liu.
_PARTICLES = re.compile(r"\b(?:[Vv][ao]n|de[lnr]?|d[aiou]s?|l[ae]|te[nr]|al|el|bin)\s")
SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
# The comma in "Ann Lee1,2" separates no authors, and is held as \x04 while the rest is split.
_BETWEEN_NUMBERS = re.compile(r"(?<=[\d⁰¹²³⁴⁵⁶⁷⁸⁹])[,，](?= ?[\d⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2}(?!\w))")
_FOOTNOTES = re.compile(r"[*＊∗†‡]|[⁰¹²³⁴⁵⁶⁷⁸⁹](?:\x04 ?)?|\bet al\b\.?")
CJK = re.compile("[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]")
INSTITUTION = re.compile(
    r"\b(?:univ|institut|college|school|lab(?:s|orator\w+)?\b|inc\b|corp|ltd|research|cent(?:er|re)"
    r"|academy|department)|大学|研究所|株式会社|高専",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Authors:
    """`speaker` is the name marked with ○, if any. `footnotes` has each name's raised numbers."""

    people: tuple[Person, ...] = ()
    speaker: str = ""
    footnotes: tuple[str, ...] = field(default=(), compare=False)


def join_name(given: str, family: str) -> str:
    """Japanese, Chinese and Korean names start with the family name."""
    eastern = CJK.search(given) and CJK.search(family)
    return " ".join(filter(None, (family, given) if eastern else (given, family)))


def parse_authors(value: Value, style: str = "") -> Authors:
    text = to_text(value)
    if text in DASHES:
        return Authors()
    if text.startswith("["):
        text = "; ".join(to_list(text))
    if style != "name-affiliation" and (plain := _plain_list(text)):
        return plain
    held: list[str] = []
    flat = _hold(text, held)
    entries = _entries(flat)
    style = style or settle_style([value])
    if style == "brackets" and len(entries) > 1 and "," in flat:
        # A list that is all in another style stands out from its column.
        own_styles = {_entry_style(entry, listed=False) for entry in entries}
        style = own_styles.pop() if len(own_styles) == 1 else style
    people: list[Person] = []
    footnotes: list[str] = []
    speaker = ""
    for entry in entries:
        own: list[Person] = []
        for part in _split(entry, style):
            person, marked = _person(part, held)
            if person.name:
                own.append(person)
                footnotes.append(",".join(SUPERSCRIPTS.findall(part)))
                speaker = speaker or (person.name if marked else "")
            elif own and _HELD.search(part):
                homes = filter(None, (own[-1].affiliation, person.affiliation))
                own[-1] = replace(own[-1], affiliation=", ".join(homes))
            elif person.affiliation or person.email:
                raise CellError(
                    Message("An author in “%(value)s” has no name.", value=shorten(text))
                )
        # A bracket covers the names before it.
        for i in range(len(own) - 2, -1, -1):
            own[i] = replace(own[i], affiliation=own[i].affiliation or own[i + 1].affiliation)
        people += own
    return Authors(tuple(people), speaker, tuple(footnotes))


def _plain_list(text: str) -> Authors | None:
    """Most lists are `Name (Affiliation); …` with nothing to untangle, and are read at once."""
    people = []
    for entry in text.split(";"):
        if not (match := _PLAIN_ENTRY.fullmatch(entry)) or not _is_plain(match[1].rstrip()):
            return None
        people.append(Person(match[1].rstrip(), (match[2] or "").strip()))
    return Authors(tuple(people))


def _is_plain(name: str) -> bool:
    return bool(_PLAIN_NAME.fullmatch(name)) and not _MEANINGFUL.search(name)


def _hold(text: str, held: list[str]) -> str:
    """The text with each quoted part and each outermost bracket replaced by a token."""

    def token(mark: str, content: str) -> str:
        held.append(content)
        return f"{mark}{len(held) - 1}\x03"

    flat = _QUOTED.sub(lambda match: token("\x02", match[1].replace('""', '"')), text)
    if _balanced(flat):
        return _hold_brackets(flat, token)
    # A slip inside one affiliation: its bracket runs from the first "(" to the end of the entry.
    entries = re.split("[;；]", flat)
    for i, entry in enumerate(entries):
        if _balanced(entry):
            entries[i] = _hold_brackets(entry, token)
        elif match := _SLIPPED.fullmatch(entry.strip()):
            entries[i] = match[1] + token("\x01", match[2])
        else:
            message = Message("The brackets in “%(value)s” do not match.", value=shorten(text))
            raise CellError(message)
    return ";".join(entries)


def _depths(text: str) -> Iterator[tuple[re.Match[str], int]]:
    depth = 0
    for match in re.finditer("[()（）]", text):
        depth += 1 if match[0] in "(（" else -1
        yield match, depth


def _balanced(text: str) -> bool:
    depths = [depth for _, depth in _depths(text)]
    return not depths or depths[-1] == 0 == min(depths)


def _hold_brackets(text: str, token: Callable[[str, str], str]) -> str:
    parts, start = [], 0
    for match, depth in _depths(text):
        if depth == (opens := match[0] in "(（"):
            piece = text[start : match.start()]
            parts.append(piece if opens else token("\x01", piece))
            start = match.end()
    return "".join(parts) + text[start:]


def _entries(flat: str) -> list[str]:
    """A line break separates authors only where nothing else does."""
    flat = _BETWEEN_NUMBERS.sub("\x04", flat)
    if ";" in flat or "；" in flat:
        return [entry for entry in re.split("[;；]", flat.replace("\n", " ")) if entry.strip()]
    lines = flat.split("\n")
    if any(re.search(r"(?:[,，、]|\sand)\s*$|^\s*(?:and\s|\x01)", line) for line in lines):
        return [" ".join(lines)]
    return [line for line in lines if line.strip()]


def _split(entry: str, style: str) -> list[str]:
    """One text for each person, with the given name first and any affiliation after a tab."""
    entry = re.sub(r"^\s*and\s", "", entry.replace("\t", " "))
    if style == "name-affiliation":
        return [re.sub("[,，]", "\t", entry, count=1)]
    parts: list[str] = []
    for part in filter(None, map(str.strip, _SEPARATORS.split(entry))):
        bare = _HELD.sub("", part).strip(" *")
        if parts and _SUFFIX.fullmatch(bare):
            parts[-1] += f", {part}"
        elif parts and style != "last-first" and _INITIALS.fullmatch(bare):
            parts[-1] = f"{part} {parts[-1]}"
        else:
            # In Japanese lists, a new name may follow a bracket with no separator.
            parts += re.split("(?<=\x03)\\s*(?=[○一-鿿])", part)
    if style == "last-first" and len(parts) % 2 == 0 and re.search("[,，]", entry):
        return [
            join_name(given, family) for family, given in zip(parts[::2], parts[1::2], strict=True)
        ]
    return parts


def _person(part: str, held: list[str]) -> tuple[Person, bool]:
    def restore(text: str) -> str:
        text = text.replace("\x04", ",")
        return _HELD.sub(
            lambda m: held[int(m[2])] if m[1] == "\x02" else f"({restore(held[int(m[2])])})", text
        )

    name, _, affiliation = part.partition("\t")
    email = found[0] if "@" in name and (found := EMAIL.search(name)) else ""
    if email:
        name = re.sub(f"<?{re.escape(email)}>?", "", name)
    marked = any(mark in name for mark in _SPEAKER_MARKS)
    name = _FOOTNOTES.sub("", name).strip().strip(_SPEAKER_MARKS)
    name = re.sub("(?<=\x03) *[.。]$", "", name)
    homes = [affiliation]
    # Only brackets after the name hold affiliations: "Robert (Bob) Smith" is all name.
    while (match := re.search("\x01(\\d+)\x03\\s*$", name)) is not None:
        content = held[int(match[1])].strip()
        if EMAIL.fullmatch(content):
            email = content
        else:
            homes.insert(0, content)
        name = name[: match.start()]
    affiliation = ", ".join(filter(None, (to_line(restore(home.strip())) for home in homes)))
    return Person(restore(re.sub(" +", " ", name.strip())), affiliation, email), marked


def settle_style(values: Sequence[Value]) -> str:
    """What a comma means, by a vote of the column's entries."""
    votes = dict.fromkeys(STYLES, 0)
    for value in values[:: max(1, len(values) // 500)]:
        try:
            entries = _entries(_hold(to_text(value), []))
        except CellError:
            continue
        for entry in entries:
            votes[_entry_style(entry, len(entries) > 1)] += 1 if re.search("[,，、]", entry) else 0
            votes["brackets"] += not re.search("[,，、]", entry) and "\x01" in entry
    return max(votes, key=lambda style: votes[style])


def _entry_style(entry: str, listed: bool) -> str:
    first, *rest = (_HELD.sub("", part).strip(" *") for part in re.split("[,，]", entry))
    if not rest or _SUFFIX.fullmatch(rest[0]):
        return "brackets"
    one_word = " " not in _PARTICLES.sub("", first)
    bare = not entry.rstrip(" *").endswith("\x03") and "\x01" not in entry.partition(",")[0]
    if bare and (INSTITUTION.search(",".join(rest)) or (listed and not one_word)):
        return "name-affiliation"
    if one_word and not CJK.search(first) and (len(rest) == 1 or " and " in entry):
        return "last-first"
    return "brackets"


def format_authors(people: Iterable[Person]) -> str:
    """`Name (Affiliation); …`, with quotation marks around what would be read otherwise."""
    return "; ".join(map(_format, people))


def _format(person: Person) -> str:
    name, home = person.name, person.affiliation
    if not _is_plain(name):
        name = _quote(name)
    if re.search(r'["@]', home) or not _balanced(home):
        home = _quote(home)
    return f"{name} ({home})" if home else name


def _quote(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _parts(authors: Authors) -> list[tuple[str, str]]:
    return [(person.name, person.affiliation) for person in authors.people]


AUTHORS = Kind(
    parse_authors,
    lambda authors: format_authors(authors.people),
    Authors(),
    STYLES,
    settle_style,
    parts=_parts,
)
