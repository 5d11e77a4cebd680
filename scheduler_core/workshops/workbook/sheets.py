"""The sheets, their columns and the settings."""

from __future__ import annotations

from scheduler_core.messages import Message
from scheduler_core.tables.kinds import (
    FLAG,
    ID,
    LINE,
    RAW,
    STRENGTH_WORDS,
    Kind,
    listing,
    one_of,
    whole,
)
from scheduler_core.tables.schema import Column, Sheet
from scheduler_core.tables.settings import SETTINGS
from scheduler_core.tables.values import to_line
from scheduler_core.tables.writing import HELP, VIOLATIONS
from scheduler_core.workshops.problem import MUST
from scheduler_core.workshops.problem.costs import COSTS
from scheduler_core.workshops.problem.periods import DATES

MOST_CHOICES = 12
USUAL_CHOICES = 3
MOST_PEOPLE = 100_000
_ORDINALS = {1: "1st|first|第一", 2: "2nd|second|第二", 3: "3rd|third|第三"}


def _choice(rank: int) -> Column:
    ordinals = _ORDINALS.get(rank, f"{rank}th").split("|")
    names = [f"第{rank}希望", f"希望{rank}", f"preference {rank}", f"option {rank}"]
    names += [f"{word}希望" if word.startswith("第") else f"{word} choice" for word in ordinals]
    help = Message(
        "Dates such as 2027-04-05 PM..2027-04-07 AM; AM and PM are optional. Separate two periods "
        "with a semicolon. For further choices, add the columns choice 4, choice 5 and so on."
    )
    return Column(
        f"choice {rank}",
        DATES,
        "|".join(names),
        written="always" if rank <= USUAL_CHOICES else "used",
        help=help if rank == 1 else None,
        width=30,
    )


CHOICES = tuple(_choice(rank) for rank in range(1, MOST_CHOICES + 1))
_ID = Column(
    "id",
    ID,
    "番号|no|number|code|集会のNo|集会番号|整理番号|受付番号",
    required=True,
    help=Message("A short name that is the workshop's alone."),
    width=8,
)
RESULT = (
    Column(
        "choice",
        whole(0, MOST_CHOICES, empty=0),
        "決定した希望|結果|実施結果|採用",
        written="used",
        places=True,
        help=Message("Result: the number of the choice that it got; empty for none."),
        width=8,
    ),
    Column("room", LINE, "決定した部屋|割当部屋", written="used", places=True),
    Column(
        "dates",
        DATES,
        "決定した日程",
        written="used",
        help=Message("Result, for reading only. To change it, edit choice or other dates."),
        width=30,
    ),
    Column(
        "other dates",
        DATES,
        "希望外の日程|手入力の日程",
        written="used",
        places=True,
        help=Message("Dates that are none of its choices, entered by hand. Leave choice empty."),
        width=30,
    ),
    Column(
        "pinned",
        FLAG,
        "ピン留め|pin|locked",
        written="used",
        help=Message("“yes” keeps its dates and room in every later run."),
        width=8,
    ),
)
# A pin that the calendar does not keep.
BROKEN_PIN = (
    Column("pinned dates", DATES, "ピン留めの日程", written="used", width=30),
    Column("pinned room", LINE, "ピン留めの部屋", written="used"),
)
WORKSHOPS = Sheet(
    "workshops",
    (
        _ID,
        Column("title", LINE, "題目|name|研究集会名|集会名|名称|タイトル|研究題目", width=40),
        Column(
            "attendees",
            whole(0, MOST_PEOPLE, empty=0),
            "参加予定人数|participants|attendance|size|参加人数|参加者数|人数",
            help=Message("How many people are expected. Larger workshops get larger rooms."),
            width=10,
        ),
        Column(
            "rooms",
            listing(commas=True),
            "開催可能な部屋|allowed rooms|possible rooms|部屋|希望部屋|使用可能な部屋|会場",
            help=Message("The rooms that it may use, separated by semicolons; empty for any."),
            width=22,
        ),
        *CHOICES,
        Column(
            "insists",
            FLAG,
            "第1希望を強く希望|強く希望|insist",
            help=Message("“yes” makes anything but its first choice ten times as costly."),
            width=8,
        ),
        Column(
            "fixed",
            FLAG,
            "日程指定|日程固定|固定|確定",
            help=Message("“yes” means that it must have its first choice."),
            width=8,
        ),
        Column(
            "after",
            ID,
            "連続開催|follows|直前の集会",
            help=Message("The id of the workshop that it follows, with the same choice and room."),
            width=8,
        ),
        Column(
            "organiser",
            LINE,
            "代表者|organizer|contact|研究代表者|提案者",
            written="used",
            width=20,
        ),
        Column(
            "email",
            LINE,
            "メールアドレス|mail|email address|メール|連絡先",
            written="used",
            help=Message("Where the organiser's personal link and the notice of dates are sent."),
            width=26,
        ),
        *RESULT,
        *BROKEN_PIN,
    ),
    synonyms="研究集会|集会|データ入力|データ入力シート|ワークショップ",
    needs=("choice 1",),
    qualifiers="workshop|organiser|organizer|date|日程|期間|の日程",
    guessed=True,
    key="id",
)
# A file that holds only a calendar.
# Without its own column here, "rooms" would be taken for the result's "room".
PLACEMENT = Sheet(
    WORKSHOPS.name,
    (_ID, WORKSHOPS.by_name["rooms"], *RESULT),
    WORKSHOPS.synonyms,
    ("choice|other dates",),
    key="id",
)
ROOMS = Sheet(
    "rooms",
    (
        Column("name", LINE, "部屋名|room|部屋|名称|会場", required=True, width=22),
        Column("seats", whole(0, MOST_PEOPLE, empty=0), "収容人数|capacity|定員|座席数"),
    ),
    synonyms="部屋|会場|部屋情報",
    key="name",
)
_MET = Column("met", RAW, "制約を満たしたかどうか", written="used", width=8)
_STRENGTH_NAMES = "禁止の強さ|強さ|重要度"
BLACKOUTS = Sheet(
    "blackouts",
    (
        Column(
            "period",
            DATES,
            "期間|禁止期間|dates",
            required=True,
            help=Message("Dates to keep free, such as 2027-09-14..2027-09-28."),
            width=30,
        ),
        Column(
            "most",
            whole(),
            "期間内の最大開催数|maximum|max|最大開催数|上限",
            help=Message("How many workshops may touch the period; empty for none."),
            width=8,
        ),
        Column(
            "strength",
            one_of({MUST: "hard|絶対|必須", **STRENGTH_WORDS}, MUST),
            _STRENGTH_NAMES,
            help=Message("must, strong, medium or weak; empty means must."),
        ),
        Column("reason", LINE, "理由|行事", written="used", width=30),
        Column(
            "only in room", ID, help=Message("The room that it closes; empty for all."), width=18
        ),
        _MET,
    ),
    synonyms="禁止期間|禁止期間入力シート",
    signs=("most", "strength"),
    guessed=True,
)
APART = Sheet(
    "apart",
    (
        Column(
            "workshop",
            ID,
            "集会のNo1|workshop 1|集会1",
            required=True,
            help=Message("The ids of two workshops that should not be in the same week."),
        ),
        Column("other", ID, "集会のNo2|workshop 2|other workshop|集会2", required=True),
        Column(
            "strength",
            one_of(STRENGTH_WORDS, "medium"),
            _STRENGTH_NAMES,
            help=Message("strong, medium or weak; empty means medium."),
        ),
        _MET,
    ),
    synonyms="同一週開催禁止ペア|同一週開催禁止ペア入力シート",
    guessed=True,
)
CALENDAR = Sheet("calendar", synonyms="カレンダー")
SUMMARY = Sheet("summary", synonyms="集計|手順シート")
INPUT_SHEETS = (WORKSHOPS, ROOMS, BLACKOUTS, APART, SETTINGS)
SHEETS = (*INPUT_SHEETS, CALENDAR, SUMMARY, VIOLATIONS, HELP)

# By the field of Settings that each one fills.
OPTIONS = {
    "name": Column("name", LINE, "名称|title", help=Message("The name of the calendar.")),
    "most_per_week": Column(
        "most per week",
        whole(),
        "週あたりの最大開催数|週の上限",
        help=Message("How many workshops may touch one week, from Monday to Sunday."),
    ),
    "share_days": Column(
        "share days",
        FLAG,
        "同日の入れ替え|午後からの開始を許可",
        help=Message("“yes” lets a workshop start in the afternoon after another ends at noon."),
    ),
    "holidays": Column(
        "holidays of",
        Kind(lambda value, _: to_line(value).upper(), empty=""),
        help=Message("The country whose public holidays the calendar shows, such as JP."),
    ),
}
SETTING_COLUMNS = (
    *OPTIONS.values(),
    *(
        Column(
            name,
            whole(0, own.most),
            f"{name} cost",
            help=Message("Cost: %(what)s. Usually %(cost)s.", what=own.title, cost=own.default),
        )
        for name, own in COSTS.items()
    ),
)
