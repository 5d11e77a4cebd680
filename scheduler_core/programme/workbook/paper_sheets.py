"""The sheets that describe papers, with the headers that other systems give the same things."""

from __future__ import annotations

import re
from urllib.parse import urlsplit

from scheduler_core.messages import Message
from scheduler_core.programme.workbook.imports import decisions
from scheduler_core.programme.workbook.imports.authors import AUTHORS
from scheduler_core.programme.workbook.references import PERIODS
from scheduler_core.tables import kinds, times, values
from scheduler_core.tables.kinds import DATE, FLAG, ID, LINE, LIST, SPAN, TEXT, Kind, whole
from scheduler_core.tables.schema import Column, Sheet
from scheduler_core.tables.table import Value

_LENGTH = re.compile(r"(\d+) ?(?:min\w*\.?|m|分間?)?|(\d+):([0-5]\d)(?::00)?")


def _minutes(value: Value, _: str) -> int | None:
    """None for "full paper" and the like: the column is kept as text anyway."""
    if match := _LENGTH.fullmatch(values.plain(value)[:20]):
        return int(match[1]) if match[1] else 60 * int(match[2]) + int(match[3])
    return None


def _end(value: Value, _: str) -> int | None:
    return None if value in values.DASHES else times.to_clock(value)


def _length(value: Value, _: str) -> int:
    """In minutes, also where it is written as "20 min" or "0:20"."""
    minutes = _minutes(value, "")
    return _MINUTES.parse(value if minutes is None else minutes, "")


def _link(value: Value, _: str) -> str:
    if (text := values.to_line(value)) in values.DASHES:
        return ""
    try:
        parts = urlsplit(text)
        if parts.scheme in ("http", "https") and parts.hostname and " " not in text:
            return text
    except ValueError:
        pass
    raise values.CellError(
        Message(
            "“%(value)s” is not a link that starts with https:// or http://.",
            value=values.shorten(value),
        )
    )


def read_only(name: str, synonyms: str, kind: Kind = LINE, kept: bool = False) -> Column:
    return Column(name, kind, synonyms, written="never", kept=kept)


_MINUTES = whole(0, times.DAY, 0)
MINUTES = Kind(_length, _MINUTES.write, 0, bounds=_MINUTES.bounds)
LINK = Kind(_link, empty="")
# Names of formats and rooms may hold commas.
NAMES = kinds.listing(item=values.to_id)
TRACK_AS_TOPIC = "track as topic"
PIN = Kind(
    lambda value, _: (
        "session" if values.plain(value).lower() == "session" else values.to_flag(value)
    ),
    lambda pin: "yes" if pin is True else pin or None,
    empty=False,
    options=("yes", "session"),
)
EMAIL = Column(
    "email",
    TEXT,
    "mail|email address|speaker email|contact email|メール|メールアドレス|電子メール|Eメール",
    width=24,
)
AFFILIATION = (
    "organization|organisation|institution|company|author affiliation|"
    "speaker affiliation|所属|所属機関|所属先|著者所属"
)
TOPICS = (
    "primary subject area|subject areas|primary topic|primary area|research area|area|"
    "field|category|theme|分野|トピック|希望分野|研究分野|分類|テーマ|カテゴリ|"
    "カテゴリー"
)
UNAVAILABLE = Column(
    "unavailable",
    PERIODS,
    "not available|unavailability|不都合|都合の悪い日時|参加不可|不可日時",
    help=Message(
        "When this person cannot come: ids of blocks, dates, or hours such as "
        "2027-06-04 13:00-17:00."
    ),
)
BLOCK = "block id|time block|時間帯|ブロック|コマ"
ROOM = "room name|session room|session place|place|venue|location|hall|会場|部屋|教室|場所"
DAY = "session date|start date|day|日付|日にち|月日|開催日|発表日|講演日|年月日|日程"
START = (
    "start time|session time|time|starts|begin|from|time slot|開始|開始時刻|開始時間|時間|時刻|日時"
)
END = "end time|ends|finish|until|to|終了|終了時刻|終了時間"
CHAIR = "session chair|chairperson|moderator|座長|司会"
_PERSON = (
    read_only("given name", "first name|first|forename|author first name|名"),
    read_only("family name", "last name|last|surname|author last name|姓"),
    read_only("affiliation", AFFILIATION, TEXT),
    read_only("iscontact", ""),
)
_PAPER = (
    "submission #|paper id|submission id|paper #|submission|pid|論文番号|講演番号|"
    "発表番号|受付番号|論文ID"
)

PAPERS = Sheet(
    "papers",
    (
        Column(
            "id",
            ID,
            "paper id|#|number|no|paper|submission|code|pid|reference|ref|番号|受付番号|"
            "整理番号|申込番号",
            help=Message("A short name for the paper. Left empty, papers are numbered."),
            width=8,
        ),
        Column(
            "title",
            LINE,
            "題目|タイトル|題名|表題|演題|演題名|論文名|和文題目|paper name|english title|"
            "titel|titre|título",
            help=Message("The only thing that a paper must have."),
            width=50,
        ),
        Column(
            "authors",
            AUTHORS,
            "author details|author names|authors affiliations|authors and affiliations|"
            "著者|著者名|著者一覧|連名者|autoren|auteurs|autores",
            help=Message("Name (Affiliation); Name (Affiliation)"),
            width=40,
        ),
        Column(
            "speaker",
            AUTHORS,
            "speaker names|presenter|presenter name|presenting author|講演者|発表者|登壇者|"
            "講演者名|発表者名|氏名",
            help=Message("Left empty, the first author speaks."),
            width=18,
        ),
        EMAIL,
        Column(
            "author emails",
            TEXT,
            "speaker email addresses|著者メール",
            written="used",
            help=Message("One address for each author, in their order, separated by semicolons."),
        ),
        Column(
            "topics",
            LIST,
            TOPICS,
            width=24,
            help=Message(
                "The topics that the paper could go under, best first, separated by semicolons."
            ),
        ),
        Column(
            "keywords",
            kinds.listing(commas=True),
            "free text keywords|author keywords|tags|キーワード",
            width=24,
        ),
        Column(
            "abstract", TEXT, "summary|description|概要|要旨|抄録|アブストラクト|あらまし", width=40
        ),
        Column(
            "format",
            NAMES,
            "発表形式",
            written="used",
            field="formats",
            help=Message("Names from the formats sheet. The paper is presented once in each."),
        ),
        Column(
            "minutes",
            MINUTES,
            "発表時間(分)",
            written="used",
            width=6,
            help=Message("The length of the talk, if it differs from its format's."),
        ),
        Column(
            "group",
            LINE,
            "企画セッション",
            written="used",
            help=Message("An organised session. Its talks stay together, alone, under this name."),
        ),
        Column(
            "track",
            LINE,
            "トラック|track name|部門",
            written="used",
            filter=decisions.every,
            help=Message("Talks of different tracks never share a session."),
        ),
        Column(
            "link",
            LINK,
            "リンク",
            written="used",
            width=24,
            help=Message("The address of the paper or its video, starting with https://."),
        ),
        Column(
            "award",
            LINE,
            "受賞",
            written="used",
            help=Message("An award that the paper has won, such as Best Paper."),
        ),
        Column(
            "number",
            ID,
            "プログラム番号",
            written="used",
            width=8,
            help=Message("Your own number for the paper, to be printed in the programme."),
        ),
        Column(
            "slots",
            whole(1, 1000, 1),
            "枠数|スロット数",
            width=6,
            help=Message("How many slots the talk takes. Left empty, one."),
        ),
        Column(
            "after",
            ID,
            "directly after|follows|直前の講演",
            width=8,
            help=Message("The id of the paper that this one directly follows."),
        ),
        Column(
            "before",
            ID,
            "directly before|precedes|直後の講演",
            width=8,
            help=Message("The id of the paper that this one directly precedes."),
        ),
        UNAVAILABLE,
        Column(
            "time zone",
            LINE,
            "tz|タイムゾーン",
            help=Message("For a remote speaker: a zone such as Asia/Tokyo or UTC+9."),
        ),
        Column(
            "order",
            whole(0, 100_000, 0),
            "分野内の順番",
            written="used",
            help=Message("The paper's place in its group or topic, from 1, if that matters."),
        ),
        Column(
            "attendees",
            LIST,
            "wants to hear|聴講希望者",
            written="used",
            help=Message("Names of people who want to hear this talk."),
        ),
        Column("withdrawn", FLAG, "取り下げ|取下げ", written="used"),
        Column(
            "block",
            ID,
            BLOCK,
            width=6,
            help=Message("Block, room and position place a paper. A result fills them in."),
        ),
        Column("room", ID, ROOM),
        Column("position", whole(1), "order in session|talk order|講演順|発表順|順番", width=6),
        Column(
            "board",
            whole(1, 100_000),
            "ボード番号",
            written="used",
            beside="room",
            width=6,
            help=Message("A poster's board. A result fills it in."),
        ),
        Column("start", SPAN, START, beside="room", width=6),
        Column("end", Kind(_end, times.from_clock), END, beside="room", width=6),
        Column(
            "pinned",
            PIN,
            "pin|固定",
            width=6,
            help=Message("“yes” keeps the paper at its place; “session” keeps it in its session."),
        ),
        Column(
            "pause",
            whole(0, 50_000, 0),
            "直前の空き枠",
            written="used",
            help=Message("What stays empty before it: slots, boards, or else minutes."),
        ),
        Column(
            "pinned block",
            ID,
            written="used",
            help=Message("Only for a paper that is pinned somewhere other than where it is."),
        ),
        Column("pinned room", ID, written="used"),
        Column("pinned position", whole(1), written="used"),
        *_PERSON,
        read_only(
            "other topics",
            "secondary subject areas|secondary topics|secondary areas|副分野|第2希望分野|第二希望",
            LIST,
        ),
        Column(
            TRACK_AS_TOPIC,
            LINE,
            "分野の代わりのトラック",
            written="never",
            kept=True,
            filter=decisions.every,
        ),
        Column(
            "decision",
            LINE,
            "status|state|acceptance|accepted|final decision|採否|判定|採録判定|査読結果|状態",
            written="never",
            kept=True,
            filter=decisions.accepted,
        ),
        Column("deleted", LINE, "削除", written="never", filter=decisions.not_deleted),
        read_only("duration", "length|minutes|持ち時間", Kind(_minutes), kept=True),
        Column("date", DATE, DAY, written="never", places=True, beside="room"),
        read_only("session title", "session name|session|セッション名|セッション", kept=True),
        Column("chair", LINE, CHAIR, written="never", beside="room"),
    ),
    synonyms="submissions|accepted papers|talks|proposals|presentations|"
    "論文|講演|発表|論文一覧|講演一覧|発表一覧|投稿",
    needs=("title",),
    qualifiers="paper|submission|proposal|talk|poster|presentation|contribution|abstract|article|"
    "list|listof|論文|講演|発表|演題|投稿|ポスター|リスト",
    guessed=True,
)
AUTHOR_ROWS = Sheet(
    "authors",
    (
        Column("paper", ID, _PAPER, required=True),
        Column("title", LINE, "paper title|題目"),
        Column("authors", AUTHORS, "name|author name|full name|氏名|著者|著者名|名前"),
        *_PERSON,
        EMAIL,
        Column("author emails", TEXT),
        Column("presents", FLAG, "speaker|presenter|presenting|講演者|発表者"),
    ),
    synonyms="著者",
    needs=("authors|family name",),
    guessed=True,
)
TOPIC_ROWS = Sheet(
    "paper topics",
    (
        Column("paper", ID, _PAPER, required=True),
        Column("title", LINE, "paper title|題目"),
        Column("topic", LINE, TOPICS),
    ),
    synonyms="submission topics",
    needs=("topic",),
    guessed=True,
)
