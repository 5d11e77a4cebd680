"""The programme's lists."""

from __future__ import annotations

from typing import Any

from django.db.models import Count, OuterRef, Subquery
from django.utils.translation import gettext_lazy as _

from confweb.events.records import Column, RecordKind
from confweb.planners.programme import models
from confweb.planners.programme.forms import papers, people, topics, venue, wishes
from confweb.planners.programme.wording import day_name, time_span


def _remarks(paper: models.Paper) -> list[Any]:
    remarks = [
        (paper.withdrawn, _("Withdrawn")),
        (paper.pinned, _("Pinned")),
        (paper.slots > 1, _("%(count)s slots") % {"count": paper.slots}),
        (paper.time_zone, paper.time_zone),
    ]
    return [text for applies, text in remarks if applies]


def _with_other_title(requests: Any) -> Any:
    other = models.Paper.objects.filter(event=OuterRef("event"), code=OuterRef("other"))
    return requests.select_related("paper").annotate(
        other_title=Subquery(other.values("title")[:1])
    )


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
        ["code", "title", "speaker", "topics", "keywords", "authorships__author__name"],
        subject=("paper", "code"),
        refine=lambda rows: rows.prefetch_related("authorships__author"),
        detail_view="programme:talk",
        main=1,
        on_delete=_("To keep it on record without placing it, mark it as withdrawn instead."),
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
        [NAME, Column(_("Seats"), "seats"), Column(_("Closed"), "closed")],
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
            Column(_("Usual number of talks"), "slots"),
            Column(_("Most talks"), lambda block: max(block.slots, block.max_slots)),
            Column(_("Remarks"), lambda block: [_("Poster session")] if block.posters else []),
        ],
        ["code", "date"],
        subject=("block", "code"),
        on_delete=STAYS_IN_TRAY,
    ),
    RecordKind(
        "fixed-items",
        venue.FixedItemForm,
        _("Fixed items"),
        _("Add a fixed item"),
        _("Plenaries, ceremonies and social events, which stand in the grid at a set time."),
        [Column(_("Title"), "title"), DAY, TIME, Column(_("Place"), lambda i: i.room or i.place)],
        ["title", "room", "place", "date"],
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
        refine=_with_other_title,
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
            Column(_("Paper, topic or room"), lambda wish: wish.paper or wish.topic or wish.room),
            Column(_("Is to avoid"), lambda wish: wish.block or wish.room),
            Column(_("Strength"), "penalty"),
        ],
        ["paper", "topic", "block", "room"],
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
