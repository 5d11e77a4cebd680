"""Every sheet of the workbook."""

from __future__ import annotations

from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import (
    DIFFERENT_SESSIONS,
    EARLIER,
    MUST,
    NOT_PARALLEL,
    POSTER,
    PREFER,
    SAME_SESSION,
    SIMILARITY,
    TALK,
)
from scheduler_core.programme.workbook import paper_sheets as papers
from scheduler_core.programme.workbook.imports.authors import AUTHORS, format_authors
from scheduler_core.programme.workbook.references import PERIODS
from scheduler_core.rules import LARGEST_WEIGHT
from scheduler_core.tables import kinds
from scheduler_core.tables.kinds import CLOCK, DATE, FLAG, ID, LINE, LIST, whole
from scheduler_core.tables.schema import Column, Sheet
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.writing import HELP, VIOLATIONS

_WHEN = (
    Column("date", DATE, papers.DAY, required=True, width=11),
    Column("start", CLOCK, papers.START, required=True, width=6),
    Column("end", CLOCK, papers.END, required=True, width=6),
)
_STRENGTH = replace(
    kinds.one_of(kinds.STRENGTH_WORDS, "medium", whole(0, LARGEST_WEIGHT)),
    write=lambda number: next((word for word, n in SIMILARITY.items() if n == number), number),
)

_PEOPLE = replace(
    AUTHORS,
    parse=lambda value, style: AUTHORS.parse(value, style).people,
    write=lambda people: "; ".join(
        format_authors([own]) + (f" <{own.email}>" if own.email else "") for own in people
    ),
    empty=(),
    parts=lambda people: [(own.name, own.affiliation) for own in people],
)
_FORMAT_KIND = kinds.one_of(
    {
        TALK: "talks|oral|口頭|口頭発表|講演",
        POSTER: "posters|demo|demos|ポスター|ポスター発表|デモ",
    },
    TALK,
)
_PAIR_RULE = kinds.one_of(
    {
        SAME_SESSION: "together|同じセッション",
        DIFFERENT_SESSIONS: "different session|apart|別のセッション",
        NOT_PARALLEL: "not in parallel|並列にしない",
        EARLIER: "before|earlier than|先",
    }
)

FORMATS = Sheet(
    "formats",
    (
        Column(
            "name",
            ID,
            "format|名前|名称|発表形式",
            required=True,
            width=18,
            help=Message("A way to present a paper, such as Long talk or Poster."),
        ),
        Column(
            "kind",
            _FORMAT_KIND,
            "type|種類|種別",
            help=Message("“talk” or “poster”; a demo is a poster. Left empty, a talk."),
        ),
        Column(
            "minutes",
            papers.MINUTES,
            "length|duration|発表時間(分)|発表時間|持ち時間|分",
            help=Message("The length of a talk, with its questions."),
        ),
        Column(
            "mixes with",
            papers.NAMES,
            "同じセッションにできる形式",
            width=24,
            help=Message("The formats that may share its sessions. Either side may say so."),
        ),
    ),
    synonyms="発表形式",
    key="name",
)
BLOCKS = Sheet(
    "blocks",
    (
        Column(
            "id",
            ID,
            f"block|name|{papers.BLOCK}|番号",
            required=True,
            width=8,
            help=Message(
                "A block is a period of a day, such as 1A. Each room has one session in it."
            ),
        ),
        *_WHEN,
        Column(
            "slots",
            whole(0, 50_000, 0),
            "talks|papers|枠数|講演数|件数|スロット数",
            width=6,
            help=Message(
                "The usual number of talks in a session. Left empty, a session holds as many "
                "minutes as the block has."
            ),
        ),
        Column(
            "max slots",
            whole(0, 50_000, 0),
            "maximum slots|最大枠数|最大講演数",
            width=6,
            help=Message("The most that a session may hold. Left empty, the usual number."),
        ),
        Column(
            "posters",
            FLAG,
            "ポスター",
            width=6,
            help=Message("“yes” if a session's papers all run for the whole block."),
        ),
        Column(
            "rooms",
            papers.NAMES,
            "使う会場",
            written="used",
            width=30,
            help=Message("The rooms that follow this block. Left empty, all of them."),
        ),
        Column(
            "formats",
            papers.NAMES,
            "発表形式",
            written="used",
            width=18,
            help=Message("The formats that this block takes. Left empty, all of its kind."),
        ),
    ),
    synonyms="time blocks|時間帯|時間割|ブロック",
    guessed=True,
    key="id",
    signs=("slots", "posters"),
)
ROOMS = Sheet(
    "rooms",
    (
        Column("name", ID, f"room|{papers.ROOM}|名前|名称|会場名|部屋名", required=True, width=24),
        Column("seats", whole(), "capacity|定員|座席数|席数|収容人数", width=6),
        Column(
            "closed",
            PERIODS,
            "unavailable|使用不可|閉室",
            width=30,
            help=Message(
                "When the room cannot be used: ids of blocks, dates, or hours such as "
                "2027-06-04 13:00-17:00."
            ),
        ),
        Column(
            "boards",
            whole(0, 50_000),
            "ボード数",
            written="used",
            width=6,
            help=Message("The most posters that the room holds at once."),
        ),
        Column(
            "link",
            papers.LINK,
            "リンク",
            written="used",
            width=30,
            help=Message("The address for joining online, starting with https://."),
        ),
    ),
    synonyms="venues|会場|部屋|教室",
    key="name",
)
CHAIRS = Sheet(
    "chairs",
    (
        Column("name", LINE, f"chair|{papers.CHAIR}|氏名|名前|座長名", required=True, width=24),
        Column("affiliation", LINE, papers.AFFILIATION, width=24),
        papers.EMAIL,
        Column("topics", LIST, papers.TOPICS, width=30),
        papers.UNAVAILABLE,
        Column("max sessions", whole(), "maximum sessions|最大担当数|担当上限"),
    ),
    synonyms="session chairs|座長|座長候補",
)
TOPICS = Sheet(
    "topics",
    (
        Column("name", LINE, "topic|分野|名前|名称|分野名", required=True, width=30),
        Column(
            "chairs",
            LIST,
            "organisers|organizers|オーガナイザ|責任者",
            width=30,
            help=Message("Names of people who attend all of the topic's sessions."),
        ),
    ),
    synonyms="分野|トピック",
    key="name",
)
FIXED_ITEMS = Sheet(
    "fixed items",
    (
        Column(
            "title",
            LINE,
            "name|題目|名称|行事",
            required=True,
            width=30,
            help=Message("A plenary, a social event or anything else with a fixed time."),
        ),
        Column("date", DATE, papers.DAY, width=11),
        *_WHEN[1:],
        Column(
            "end date",
            DATE,
            "終了日",
            written="used",
            width=11,
            help=Message("Only for an item that ends on a later day."),
        ),
        Column(
            "room",
            ID,
            "会場|部屋",
            help=Message("The room that it takes. Left empty, the item is for everyone."),
        ),
        Column("place", LINE, "location|場所"),
        Column(
            "kind",
            LINE,
            "種類",
            written="used",
            help=Message("Any word, such as keynote. “break” and “meal” are drawn as such."),
        ),
        Column(
            "people",
            _PEOPLE,
            "登壇者",
            written="used",
            width=40,
            help=Message("Those who take part, written like authors. They get no talk meanwhile."),
        ),
        Column("description", kinds.TEXT, "説明", written="used", width=40),
        Column(
            "link",
            papers.LINK,
            "リンク",
            written="used",
            width=30,
            help=Message("The address for joining online, starting with https://."),
        ),
    ),
    synonyms="plenaries|全体行事|固定行事",
)
PEOPLE = Sheet(
    "people",
    (
        Column(
            "name",
            LINE,
            "person|full name|氏名|名前",
            required=True,
            width=24,
            help=Message("An author, a chair or a panellist. List only those with more to say."),
        ),
        Column(
            "also known as",
            LIST,
            "aliases|other spellings|別の表記|別名",
            width=24,
            help=Message("Other spellings of the name, separated by semicolons."),
        ),
        Column(
            "reading",
            LINE,
            "ふりがな|フリガナ|よみ|読み",
            width=18,
            help=Message("How the name is read, for sorting the index."),
        ),
        Column("affiliation", LINE, papers.AFFILIATION, width=24),
        papers.EMAIL,
        papers.UNAVAILABLE,
        papers.PAPERS.by_name["time zone"],
        Column(
            "different from",
            LIST,
            "別人",
            written="used",
            width=24,
            help=Message("Similar names that belong to other people, separated by semicolons."),
        ),
    ),
    synonyms="人物",
)
PAIRS = Sheet(
    "pairs",
    (
        Column("paper", ID, "paper 1|発表|論文|講演", required=True, width=8),
        Column("other", ID, "other paper|paper 2|相手", required=True, width=8),
        Column(
            "rule",
            _PAIR_RULE,
            "relation|条件",
            required=True,
            width=18,
            help=Message(
                "“same session”, “different sessions”, “not parallel”, or “earlier” if the paper "
                "comes before the other."
            ),
        ),
        Column(
            "strength",
            kinds.one_of({MUST: "hard|必須", PREFER: "soft|wish|希望"}, MUST),
            "強さ",
            help=Message("“must” or “prefer”. Left empty, must."),
        ),
    ),
    synonyms="発表の組",
)
SIMILAR_TOPICS = Sheet(
    "similar topics",
    (
        Column("topic", LINE, "topic 1|分野|分野1", required=True, width=30),
        Column("other", LINE, "other topic|topic 2|相手|分野2|類似分野", required=True, width=30),
        Column(
            "strength",
            _STRENGTH,
            "similarity|強さ|類似度",
            help=Message(
                "How much to avoid running them in parallel: weak, medium, strong or a number."
            ),
        ),
    ),
    synonyms="類似分野",
)
WISHES = Sheet(
    "wishes",
    (
        Column(
            "paper",
            ID,
            "論文|講演",
            help=Message(
                "Fill in a paper or a topic with a block or a room, or a block with a room."
            ),
        ),
        Column("topic", LINE, "分野"),
        Column("block", ID, papers.BLOCK),
        Column("room", ID, papers.ROOM),
        Column(
            "penalty",
            whole(0, LARGEST_WEIGHT),
            "cost|ペナルティ",
            required=True,
            help=Message("How much to avoid that pair."),
        ),
    ),
    synonyms="希望",
)
CLOSENESS = Sheet(
    "closeness",
    (
        Column("person", LINE, "name|氏名", required=True, width=24),
        Column("other", LINE, "other person|相手", required=True, width=24),
        Column(
            "value",
            kinds.decimal(0, 1),
            "closeness|値|近さ",
            required=True,
            help=Message("How close two people's work is, from 0 to 1."),
        ),
    ),
    synonyms="近さ",
)
SESSIONS = Sheet(
    "sessions",
    (
        Column("block", ID, papers.BLOCK, required=True, width=6),
        Column("room", ID, papers.ROOM, required=True, width=18),
        Column("topic", LINE, "分野", width=30),
        Column("title", LINE, "session title|session name|セッション名|題目", width=40),
        Column("chair", LINE, papers.CHAIR, width=22),
        Column("start", kinds.RAW, width=6),
        Column("end", kinds.RAW, width=6),
        Column("title pinned", FLAG, written="used"),
        Column("chair pinned", FLAG, written="used"),
    ),
    synonyms="セッション",
)
_PLACE = (
    *("block", "room", "position", "board", "start", "end", "pinned", "pause"),
    *("pinned block", "pinned room", "pinned position"),
)
# Not "presentations", which is a name for a list of papers.
FURTHER = Sheet(
    "further presentations",
    (
        Column("paper", ID, "id|発表|論文|講演", required=True, width=8),
        Column("title", kinds.RAW, "題目", width=50),
        Column("format", ID, "発表形式", required=True),
        *(papers.PAPERS.by_name[name] for name in _PLACE),
    ),
)
GRID = Sheet("grid")

# Each has a row for each record in the field of `Problem` that is named as the sheet is.
RECORD_SHEETS = (
    *(FORMATS, BLOCKS, ROOMS, CHAIRS, TOPICS, FIXED_ITEMS, PEOPLE, PAIRS),
    *(SIMILAR_TOPICS, WISHES, CLOSENESS),
)
INPUT_SHEETS = (papers.PAPERS, *RECORD_SHEETS, SETTINGS)
SHEETS = (
    *(*INPUT_SHEETS, SESSIONS, FURTHER),
    *(papers.AUTHOR_ROWS, papers.TOPIC_ROWS, GRID, VIOLATIONS, HELP),
)
