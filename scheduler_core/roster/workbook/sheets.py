"""Every sheet of the workbook."""

from __future__ import annotations

from scheduler_core.messages import Message
from scheduler_core.roster.problem import MUST, PREFER
from scheduler_core.roster.rules.catalogue import SOFT_RULES
from scheduler_core.roster.workbook.periods import PERIODS, WHEN
from scheduler_core.tables.kinds import (
    DATE,
    FLAG,
    ID,
    LINE,
    WEIGHT,
    ZONE,
    decimal,
    listing,
    one_of,
    whole,
)
from scheduler_core.tables.schema import Column, Sheet
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.writing import HELP, VIOLATIONS

TAGS = listing(commas=True)
_ID = "no|number|code|番号|コード"
_JOB = "job id|shift|task|仕事|仕事ID|シフト|業務"
_PERSON = "person id|staff|volunteer|担当者|担当|スタッフ|人"
_WHEN = (
    Column("date", DATE, "day|日付|日|年月日", written="never"),
    Column(
        "start",
        WHEN,
        "start time|from|begin|開始|開始時刻|開始日時|開始時間",
        required=True,
        width=17,
        help=Message("A date and time, such as 2027-11-06 21:00."),
    ),
    Column(
        "end",
        WHEN,
        "end time|to|until|finish|終了|終了時刻|終了日時|終了時間",
        required=True,
        width=17,
        help=Message("A date and time, or only a time. It may be after midnight."),
    ),
)

STAFF = Sheet(
    "staff",
    (
        Column("id", ID, _ID, width=8, help=Message("If empty, the name serves as the id.")),
        Column("name", LINE, "full name|person|volunteer|氏名|名前|人名", width=24),
        Column("email", LINE, "mail|email address|メール|メールアドレス", width=28),
        Column(
            "tags",
            TAGS,
            "skills|teams|qualifications|タグ|資格|属性|スキル",
            width=24,
            help=Message("Year, team, licence or language, separated by semicolons."),
        ),
        Column(
            "unavailable",
            PERIODS,
            "not available|unavailability|absent|away|都合の悪い時間|不都合|不可|不在|参加不可",
            width=60,
            help=Message(
                "Periods such as 2027-11-06 09:30..14:30, or whole dates, separated by semicolons."
            ),
        ),
        Column(
            "max jobs",
            whole(),
            "maximum jobs|max shifts|max|maximum|上限|最大件数|担当上限|仕事数の上限",
            width=8,
            help=Message("The most jobs in the whole event. Empty for no limit."),
        ),
        Column(
            "variety",
            FLAG,
            "多様性|いろいろな仕事",
            width=8,
            help=Message("“yes” avoids giving this person the same kind of job twice."),
        ),
        Column(
            "duties",
            PERIODS,
            "登壇",
            written="used",
            width=40,
            help=Message("The periods in which this person speaks or chairs."),
        ),
        Column(
            "withdrawn",
            FLAG,
            "dropped out|辞退",
            written="used",
            width=8,
            help=Message("“yes” for a person who has dropped out."),
        ),
    ),
    synonyms="people|volunteers|persons|members|crew|スタッフ|人員|ボランティア|実行委員",
    needs=("name|id",),
    qualifiers="staff|person|volunteer|スタッフ",
)
JOBS = Sheet(
    "jobs",
    (
        Column("id", ID, _ID, width=8, help=Message("If empty, an id is made up.")),
        Column(
            "kind",
            LINE,
            "type|role|job|task|name|title|種類|種別|仕事|仕事名|業務|役割",
            width=24,
            help=Message("What the job is, such as Reception or Night watch."),
        ),
        Column("place", LINE, "location|venue|room|where|場所|会場", width=20),
        *_WHEN,
        Column(
            "needed",
            whole(0, 20_000, empty=None),
            "people needed|people|staff|headcount|volunteers|必要人数|人数|要求人数",
            width=8,
            help=Message("How many people the job needs. Empty for one."),
        ),
        Column(
            "requires",
            TAGS,
            "required tags|requirements|tags|skills|必要なタグ|必要資格|条件|要件",
            width=20,
            help=Message("Tags that everyone on the job should have."),
        ),
        Column(
            "rest day",
            FLAG,
            "連日不可|休養日",
            width=8,
            help=Message("“yes” avoids giving a person this kind of job on two days running."),
        ),
    ),
    synonyms="shifts|tasks|仕事|シフト|業務",
    needs=("kind|id",),
    qualifiers="job|shift|仕事",
    guessed=True,
)
WISHES = Sheet(
    "wishes",
    (
        Column(
            "job",
            ID,
            f"kind|{_JOB}",
            required=True,
            width=20,
            help=Message("A job's id, or a kind, of which any one job will do."),
        ),
        Column(
            "person",
            ID,
            f"{_PERSON}|name|氏名",
            required=True,
            width=20,
            help=Message("A person's id, name or e-mail address."),
        ),
        Column(
            "strength",
            one_of({MUST: "required|必須|指定", PREFER: "preferred|wish|希望|できれば"}, PREFER),
            "priority|強さ|優先度",
            help=Message("“must” always holds; “prefer” is met where it can be."),
        ),
    ),
    synonyms="preferences|requests|希望",
)
COVER = Sheet(
    "cover",
    (
        Column("tag", LINE, "team|タグ|チーム", required=True, width=20),
        *_WHEN,
        Column(
            "at least",
            whole(),
            "minimum|min|needed|最低人数|必要人数|人数",
            required=True,
            width=8,
            help=Message("How many people with the tag are neither working nor unavailable."),
        ),
    ),
    synonyms="coverage|待機|人員確保",
)
_PAIR = (
    Column("job", ID, _JOB, required=True, width=8),
    Column("person", ID, _PERSON, width=8),
)
ROSTER = Sheet(
    "roster",
    (
        *_PAIR,
        Column("pinned", FLAG, "pin|fixed|固定", width=8, places=True),
        # These are for people to read; only `name` is read back, where there is no `person`.
        Column("name", LINE, "氏名", width=24),
        Column("kind", width=24),
        Column("place", width=20),
        Column("start", width=17),
        Column("end", width=17),
        Column("reason", written="used", width=70),
    ),
    synonyms="rota|assignments|シフト表|割り当て|割当|配置",
    needs=("person|name",),
)
PINS = Sheet("pins", _PAIR, synonyms="固定")
HOURS = Sheet("hours")

INPUT_SHEETS = (STAFF, JOBS, WISHES, COVER, SETTINGS)
SHEETS = (*INPUT_SHEETS, ROSTER, PINS, HOURS, VIOLATIONS, HELP)

# By their fields in the settings.
OPTIONS = {
    "name": Column(
        "name", LINE, "event name|title|名称|大会名", help=Message("The name of the event.")
    ),
    "time_zone": Column(
        "time zone",
        ZONE,
        "タイムゾーン",
        help=Message("The event's time zone, such as Asia/Tokyo."),
    ),
    "walking_minutes": Column(
        "walking minutes",
        whole(0, 720),
        help=Message("The least time between a person's jobs in different places."),
    ),
    "most_hours": Column(
        "most hours a day",
        decimal(0, 24),
        help=Message("A job counts towards the day on which it starts."),
    ),
    "rest_hours": Column(
        "shortest rest hours",
        decimal(0, 23),
        help=Message("Within 24 hours of starting work, everyone has an unbroken rest this long."),
    ),
    "meal_minutes": Column(
        "meal break minutes",
        whole(0, 720),
        help=Message("A pause this long between two jobs counts as a meal break."),
    ),
    "meal_after_hours": Column(
        "meal break after hours",
        decimal(0, 24),
        help=Message("The longest that a person goes from job to job with no meal break."),
    ),
    "strict_tags": Column(
        "strict tags",
        FLAG,
        help=Message("Leave a place open sooner than give it to someone who lacks a tag."),
    ),
    "strict_availability": Column(
        "strict availability",
        FLAG,
        help=Message("Leave a place open sooner than give it to someone who is unavailable."),
    ),
}
KNOWN_SETTINGS = (
    *OPTIONS.values(),
    *(
        Column(rule.id, WEIGHT, "prefer wishes|wishes" * (rule.id == "prefer"), help=rule.title)
        for rule in SOFT_RULES
    ),
)
