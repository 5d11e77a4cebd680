"""Every sheet of the workbook."""

from __future__ import annotations

from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.programme.problem import SIMILARITY
from scheduler_core.programme.workbook import paper_sheets as papers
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
            whole(1, 50_000),
            "talks|papers|枠数|講演数|件数|スロット数",
            required=True,
            width=6,
            help=Message("The usual number of talks in a session."),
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
    ),
    synonyms="time blocks|時間帯|時間割|ブロック",
    guessed=True,
    key="id",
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
            help=Message("Ids of blocks, or dates, at which the room cannot be used."),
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
        *_WHEN,
        Column(
            "room",
            ID,
            "会場|部屋",
            help=Message("The room that it takes. Left empty, the item is for everyone."),
        ),
        Column("place", LINE, "location|場所"),
    ),
    synonyms="plenaries|全体行事|固定行事",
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
GRID = Sheet("grid")

# Each has a row for each record in the field of `Problem` that is named as the sheet is.
RECORD_SHEETS = (BLOCKS, ROOMS, CHAIRS, TOPICS, FIXED_ITEMS, SIMILAR_TOPICS, WISHES, CLOSENESS)
INPUT_SHEETS = (papers.PAPERS, *RECORD_SHEETS, SETTINGS)
SHEETS = (*INPUT_SHEETS, SESSIONS, papers.AUTHOR_ROWS, papers.TOPIC_ROWS, GRID, VIOLATIONS, HELP)
