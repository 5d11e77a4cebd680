"""Every sheet of the workbook."""

from __future__ import annotations

from dataclasses import replace

from scheduler_core.messages import Message
from scheduler_core.rooms import problem as model
from scheduler_core.rooms.rules import RULES
from scheduler_core.rooms.workbook.block_lists import BLOCKS, DATES, TIMES
from scheduler_core.tables.kinds import FLAG, ID, LINE, WEIGHT, Kind, decimal, one_of, whole
from scheduler_core.tables.schema import Column, Sheet
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.table import Value
from scheduler_core.tables.values import plain
from scheduler_core.tables.writing import HELP, VIOLATIONS

_SIZE_WORDS = {"small": "s|小|小規模", "medium": "m|中|中規模", "large": "l|大|大規模"}
_SIZE_OR_WORD = one_of(_SIZE_WORDS, 1, whole(1, 3))


def _size(value: Value, style: str) -> int:
    size = _SIZE_OR_WORD.parse(value, style)
    return list(_SIZE_WORDS).index(size) + 1 if isinstance(size, str) else size


def _pinned(value: Value, style: str) -> bool | str:
    return "room" if plain(value).casefold() in ("room", "部屋") else FLAG.parse(value, style)


SIZE = Kind(_size, empty=1, options=("1", "2", "3"))
LEVEL = whole(0, 5)
DISTANCE = decimal(0, model.LONGEST_DISTANCE)
_PINNED = Kind(_pinned, lambda own: own or None, False, options=("yes", "room", "no"))
_COORDINATE = decimal(-model.LONGEST_DISTANCE, model.LONGEST_DISTANCE)
_BLOCK = whole(1, model.MOST_BLOCKS)
_ROOM = "room name|部屋|部屋名|会場|教室"

CLUSTERS = Sheet(
    "clusters",
    (
        Column(
            "name",
            ID,
            "cluster|track|クラスタ|クラスター|クラスタ名|名前|名称",
            required=True,
            width=28,
            help=Message("A cluster is a run of sessions by one interest group."),
        ),
        Column(
            "sessions",
            whole(1, model.MOST_SESSIONS),
            "number of sessions|session count|セッション数|コマ数",
            required=True,
            width=9,
            help=Message("How many consecutive blocks it needs."),
        ),
        Column(
            "size", SIZE, "audience|規模", width=6, help=Message("1 small, 2 medium or 3 large.")
        ),
        Column("room", ID, _ROOM, places=True, width=20, help=Message("Filled in by the plan.")),
        Column(
            "first block",
            _BLOCK,
            "first|start|開始時限|開始コマ",
            places=True,
            help=Message("Filled in by the plan. Blocks count from 1."),
        ),
        Column(
            "pinned",
            _PINNED,
            "fixed|固定",
            width=8,
            help=Message("“yes” keeps the room and the blocks; “room” keeps only the room."),
        ),
        Column(
            "unavailable blocks",
            BLOCKS,
            written="used",
            help=Message("The blocks in which it cannot run, such as 1..4; 9."),
        ),
    ),
    synonyms="tracks|クラスタ|クラスター",
    qualifiers="cluster",
    guessed=True,
)
RELATEDNESS = Sheet(
    "relatedness",
    (
        Column("from", ID, "source|cluster|元|クラスタ", required=True, width=28),
        Column("to", ID, "target|other|先|相手", required=True, width=28),
        Column(
            "level",
            LEVEL,
            "relatedness|関連度",
            required=True,
            help=Message("From 1 to 5, as the first cluster sees it. A square table will do too."),
        ),
        Column(
            "weight",
            replace(
                decimal(0, model.HEAVIEST_RELATION, 1), write=lambda own: None if own == 1 else own
            ),
            "people|重み|人数",
            help=Message("Such as the number of people who walk that way. Left empty, 1."),
        ),
    ),
    synonyms="relations|関連度",
    guessed=True,
)
ROOMS = Sheet(
    "rooms",
    (
        Column("name", ID, f"room|{_ROOM}|名前|名称", required=True, width=24),
        Column("size", SIZE, "規模|容量", width=6, help=Message("1 small, 2 medium or 3 large.")),
        Column(
            "building",
            LINE,
            "建物|棟",
            written="used",
            help=Message("A room's position stands in for distances that are not given."),
        ),
        Column("floor", whole(-20, 200), "階", written="used", width=6),
        Column("x", _COORDINATE, written="used", width=8),
        Column("y", _COORDINATE, written="used", width=8),
        Column(
            "closed blocks",
            BLOCKS,
            written="used",
            help=Message("The blocks in which it cannot be used, such as 1..4; 9."),
        ),
    ),
    synonyms="部屋|会場",
    key="name",
)
DISTANCES = Sheet(
    "distances",
    (
        Column(
            "room",
            ID,
            f"from|name|{_ROOM}",
            required=True,
            width=24,
            help=Message("Add a column for each room. One direction is enough if both are equal."),
        ),
    ),
    synonyms="距離",
)
SCHEDULE = Sheet("schedule", synonyms="時間割")

# By the field of Settings that each one fills.
OPTIONS = {
    "name": Column("name", LINE, "event name|title|名称", help=Message("The name of the event.")),
    "blocks": Column(
        "blocks", _BLOCK, "時限数|コマ数", help=Message("How many sessions one room can hold.")
    ),
    "related_from": Column(
        "related from",
        whole(1, 5),
        "関連度の下限",
        help=Message("The lowest level at which two clusters count as related."),
    ),
    "blocks_per_day": Column(
        "blocks per day", _BLOCK, help=Message("Only for the headings of the schedule.")
    ),
    "dates": Column(
        "block dates", DATES, help=Message("A date for each day, such as 2027-04-05; 2027-04-06.")
    ),
    "times": Column(
        "block times", TIMES, help=Message("A day's blocks, such as 09:00-10:30; 11:00-12:30.")
    ),
    "floor_distance": Column(
        "floor distance",
        whole(0, model.LONGEST_DISTANCE),
        help=Message("Added for each floor, where distances come from the rooms' positions."),
    ),
    "building_distance": Column(
        "building distance",
        whole(0, model.LONGEST_DISTANCE),
        help=Message("Added for a change of building, likewise."),
    ),
}
WEIGHTS = tuple(
    Column(rule.id, WEIGHT, help=rule.title) for rule in RULES if rule.medium and not rule.hard
)
SETTING_ROWS = (*OPTIONS.values(), *WEIGHTS)
INPUT_SHEETS = (CLUSTERS, RELATEDNESS, ROOMS, DISTANCES, SETTINGS)
SHEETS = (*INPUT_SHEETS, SCHEDULE, VIOLATIONS, HELP)
