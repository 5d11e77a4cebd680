"""The programme's lists."""

from __future__ import annotations

from typing import Any

from django.db.models import Count, OuterRef, Subquery
from django.utils.translation import gettext_lazy as _

from confweb.events.facets import Facet
from confweb.events.records import Column, RecordKind
from confweb.planners.programme import models
from confweb.planners.programme.forms import formats, papers, people, topics, venue, wishes
from confweb.planners.programme.forms.hours import last_day_of
from confweb.planners.programme.forms.selection import PapersSelectionForm
from confweb.planners.programme.wording import USUAL_KINDS, day_name, time_span


def _remarks(paper: models.Paper) -> list[Any]:
    remarks = [
        (paper.withdrawn, _("Withdrawn")),
        *((True, name) for name in paper.formats),
        (paper.minutes, _("%(count)s minutes") % {"count": paper.minutes}),
        *((text, text) for text in (paper.group, paper.track, paper.award)),
        (paper.pinned or paper.other_pins, _("Pinned")),
        (paper.slots > 1, _("%(count)s slots") % {"count": paper.slots}),
        (paper.time_zone, paper.time_zone),
    ]
    return [text for applies, text in remarks if applies]


def _title_of(field: str) -> Subquery:
    papers = models.Paper.objects.filter(event=OuterRef("event"), code=OuterRef(field))
    return Subquery(papers.values("title")[:1])


def _papers_in(own: models.Format) -> int:
    papers = models.Paper.objects.filter(event=own.event_id, withdrawn=False)
    return sum(own.name in names for names in papers.values_list("formats", flat=True))


def _mixes_with(own: models.Format) -> list[str]:
    formats = models.Format.objects.filter(event=own.event_id)
    theirs = [other.name for other in formats if own.name in other.mixes_with]
    return list(dict.fromkeys([*own.mixes_with, *theirs]))


def _wisher(wish: Any) -> str:
    return f"{wish.paper} {wish.title or ''}" if wish.paper else wish.topic or wish.room


def _days(item: models.FixedItem) -> str:
    days = (item.date, last_day_of(item.date, item.end))
    return " – ".join(day_name(day) for day in days if day)


NAME = Column(_("Name"), "name")
DAY = Column(_("Day"), lambda item: day_name(item.date))
TIME = Column(_("Time"), time_span)
STAYS_IN_TRAY = _("Talks that are placed there will be listed as not placed.")

RECORDS = (
    RecordKind(
        "papers",
        papers.PaperForm,
        _("Papers"),
        _("Add a paper"),
        _("Everything that needs a place in the programme."),
        [
            Column(_("Id"), "code"),
            Column(_("Title"), "title"),
            Column(_("Authors"), lambda p: ", ".join(a.author.name for a in p.authorships.all())),
            Column(_("Topics"), "topics"),
            Column(_("Remarks"), _remarks),
        ],
        [
            *("code", "title", "speaker", "topics", "keywords", "authorships__author__name"),
            *("formats", "group", "track", "award", "own_number"),
        ],
        subject=("paper", "code"),
        refine=lambda rows: rows.prefetch_related("authorships__author"),
        detail_view="programme:talk",
        main=1,
        on_delete=_("To keep it on record without placing it, mark it as withdrawn instead."),
        facets=[
            Facet("formats", _("Format")),
            Facet("topics", _("Topic")),
            Facet("track", _("Track")),
            Facet("group", _("Organised session")),
            Facet("minutes", _("Minutes")),
            Facet("withdrawn", _("State"), {False: _("Not withdrawn"), True: _("Withdrawn")}),
        ],
        selection=PapersSelectionForm,
    ),
    RecordKind(
        "formats",
        formats.FormatForm,
        _("Formats"),
        _("Add a format"),
        _("Ways to present a paper, such as long talks, short talks and posters."),
        [
            NAME,
            Column(_("Kind"), lambda own: own.get_kind_display()),
            Column(_("Minutes"), lambda own: own.minutes or None),
            Column(_("May share a session with"), _mixes_with),
            Column(_("Papers"), _papers_in),
        ],
        ["name"],
        subject=("format", "name"),
        on_delete=_("Its papers lose this format, and a paper with no format is a talk."),
    ),
    RecordKind(
        "authors",
        people.AuthorForm,
        _("Authors"),
        "",
        _("People come in with their papers. A change here applies to all of them."),
        [
            NAME,
            Column(_("Affiliation"), "affiliation"),
            Column(_("E-mail address"), "email"),
            Column(_("Papers"), lambda author: [a.paper.code for a in author.authorships.all()]),
        ],
        ["name", "affiliation__name", "email"],
        subject=("person", "name"),
        refine=lambda rows: (
            rows.select_related("affiliation")
            .prefetch_related("authorships__paper")
            .order_by("name", "pk")
        ),
        on_delete=_("The name is removed from all of this author's papers."),
    ),
    RecordKind(
        "people",
        people.PersonForm,
        _("People"),
        _("Add a person"),
        _("A person's spellings, address and absences, whether they speak, chair or join a panel."),
        [
            NAME,
            Column(_("Other spellings"), "also_known_as"),
            Column(_("Not the same person as"), "different_from"),
            Column(_("Affiliation"), "affiliation"),
            Column(_("E-mail address"), "email"),
            Column(_("Cannot attend"), "unavailable"),
        ],
        ["name", "also_known_as", "reading", "affiliation", "email"],
        subject=("person record", "name"),
        on_delete=_("Their papers stay. Their other spellings then count as other people."),
    ),
    RecordKind(
        "affiliations",
        people.AffiliationForm,
        _("Affiliations"),
        "",
        _("They keep chairs from chairing colleagues, and sessions from being all one group's."),
        [NAME, Column(_("Authors"), "members")],
        ["name"],
        subject=("affiliation", "name"),
        refine=lambda rows: rows.annotate(members=Count("authors")).order_by("name", "pk"),
        on_delete=_("Its authors stay, with no affiliation."),
    ),
    RecordKind(
        "topics",
        topics.TopicForm,
        _("Topics"),
        _("Add a topic"),
        _("A session has one topic, and holds only papers that list it."),
        [NAME, Column(_("Topic chairs"), "chairs")],
        ["name", "chairs"],
        subject=("topic", "name"),
        on_delete=_("It is also removed from every paper, chair and wish that names it."),
    ),
    RecordKind(
        "chairs",
        people.ChairForm,
        _("Chairs"),
        _("Add a chair"),
        _("People who can chair a session. Each run assigns them."),
        [
            NAME,
            Column(_("Affiliation"), "affiliation"),
            Column(_("Topics"), "topics"),
            Column(_("Cannot attend"), "unavailable"),
            Column(_("Most sessions"), "max_sessions"),
        ],
        ["name", "affiliation", "email", "topics"],
        subject=("chair", "name"),
    ),
    RecordKind(
        "rooms",
        venue.RoomForm,
        _("Rooms"),
        _("Add a room"),
        _("Each open room holds one session in each block."),
        [
            NAME,
            Column(_("Seats"), "seats"),
            Column(_("Poster boards"), "boards"),
            Column(_("Closed"), "closed"),
        ],
        ["name"],
        subject=("room", "name"),
        on_delete=STAYS_IN_TRAY,
    ),
    RecordKind(
        "blocks",
        venue.BlockForm,
        _("Blocks"),
        _("Add a block"),
        _("A block is a period of a day in which sessions run side by side."),
        [
            Column(_("Id"), "code"),
            DAY,
            TIME,
            Column(_("Usual number of talks"), lambda block: block.slots or None),
            Column(_("Most talks"), lambda block: max(block.slots, block.max_slots) or None),
            Column(_("Only in these rooms"), "rooms"),
            Column(_("Remarks"), lambda b: [_("Poster session")] * b.posters + b.formats),
        ],
        ["code", "date", "rooms", "formats"],
        subject=("block", "code"),
        on_delete=STAYS_IN_TRAY,
    ),
    RecordKind(
        "fixed-items",
        venue.FixedItemForm,
        _("Fixed items"),
        _("Add a fixed item"),
        _("Plenaries, ceremonies and social events, which stand in the grid at a set time."),
        [
            Column(_("Title"), "title"),
            Column(_("Kind"), lambda item: USUAL_KINDS.get(item.kind, item.kind)),
            Column(_("Day"), _days),
            TIME,
            Column(_("Place"), lambda item: item.room or item.place),
            Column(_("People"), lambda item: [person["name"] for person in item.people]),
        ],
        ["title", "kind", "room", "place", "date", "people"],
        subject=("fixed item", "title"),
        refine=lambda rows: rows.order_by("date", "start", "pk"),
    ),
    RecordKind(
        "requests",
        wishes.RequestForm,
        _("Consecutive talks"),
        _("Add a request"),
        _("Papers that are to be given one directly after the other."),
        [
            Column(_("Paper"), lambda request: f"{request.paper.code} {request.paper.title}"),
            Column(_("Is to be given"), lambda request: request.get_relation_display()),
            Column(
                _("Other paper"), lambda request: f"{request.other} {request.other_title or ''}"
            ),
        ],
        ["paper__code", "paper__title", "other"],
        refine=lambda rows: rows.select_related("paper").annotate(other_title=_title_of("other")),
    ),
    RecordKind(
        "pairs",
        wishes.PairForm,
        _("Rules between papers"),
        _("Add a rule"),
        _("Two papers that are to be together, apart, not in parallel, or in a given order."),
        [
            Column(_("Paper"), lambda pair: f"{pair.paper} {pair.title or ''}"),
            Column(_("Is to be given"), lambda pair: pair.get_rule_display()),
            Column(_("Other paper"), lambda pair: f"{pair.other} {pair.other_title or ''}"),
            Column(_("Strength"), lambda pair: pair.get_strength_display()),
        ],
        ["paper", "other"],
        refine=lambda rows: rows.annotate(title=_title_of("paper"), other_title=_title_of("other")),
    ),
    RecordKind(
        "similar-topics",
        topics.SimilarTopicsForm,
        _("Similar topics"),
        _("Add a pair"),
        _("Topics that share an audience, and so should not run in parallel."),
        [
            Column(_("Topic"), "topic"),
            Column(_("Similar topic"), "other"),
            Column(_("Strength"), "strength"),
        ],
        ["topic", "other"],
    ),
    RecordKind(
        "wishes",
        wishes.WishForm,
        _("Room and block wishes"),
        _("Add a wish"),
        _("Rooms or blocks that a paper or a topic should avoid, such as for lack of seats."),
        [
            Column(_("Paper, topic or room"), _wisher),
            Column(_("Is to avoid"), lambda wish: wish.block or wish.room),
            Column(_("Strength"), "penalty"),
        ],
        ["paper", "topic", "block", "room"],
        refine=lambda rows: rows.annotate(title=_title_of("paper")),
    ),
    RecordKind(
        "closeness",
        people.ClosenessForm,
        _("Close colleagues"),
        _("Add a pair"),
        _("People whose work is close. With none listed, co-authorship decides."),
        [
            Column(_("Person"), "person"),
            Column(_("Other person"), "other"),
            Column(_("Closeness"), "value"),
        ],
        ["person", "other"],
    ),
)
