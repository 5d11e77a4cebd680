"""What an institute asks for, and the calendar that answers it.

Dates are held as the text that `periods.Dates` writes, and read with `periods.dates_of`.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

MUST = "must"


@dataclass(frozen=True)
class Booking:
    """`choice` counts from 1, and is 0 for dates entered by hand. Without `dates` there is none.

    The dates are kept beside the choice, so that they stay when an organiser edits the choices.
    """

    dates: str = ""
    room: str = ""
    choice: int = 0


NO_DATE = Booking()


@dataclass(frozen=True)
class Workshop:
    """Empty `rooms` allow any. A choice may be "", which keeps the later ones at their ranks.

    A `pin` without a room holds only the dates.
    """

    id: str
    title: str = ""
    attendees: int = 0
    rooms: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()
    insists: bool = False
    fixed: bool = False
    after: str = ""
    organiser: str = ""
    email: str = ""
    pin: Booking | None = None
    extra: Mapping[str, str] = field(default_factory=dict)

    def choice(self, rank: int) -> str:
        return self.choices[rank - 1] if 0 < rank <= len(self.choices) else ""

    @property
    def ranks(self) -> list[int]:
        return [rank for rank, dates in enumerate(self.choices, 1) if dates]

    def booking(self, rank: int, room: str) -> Booking:
        return Booking(self.choice(rank), room, rank)

    def rank_of(self, booking: Booking) -> int:
        """Which of today's choices the booking is, or 0 for none of them."""
        if not booking.dates:
            return 0
        if self.choice(booking.choice) == booking.dates:
            return booking.choice
        return self.choices.index(booking.dates) + 1 if booking.dates in self.choices else 0

    def keeps_pin(self, booking: Booking) -> bool:
        pin = self.pin
        return pin is None or (pin.dates == booking.dates and pin.room in ("", booking.room))


@dataclass(frozen=True)
class Room:
    name: str
    seats: int = 0
    extra: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Blackout:
    """At most `most` workshops should touch `period`. With a `room`, only those in it count."""

    period: str
    most: int = 0
    strength: str = MUST
    reason: str = ""
    extra: Mapping[str, str] = field(default_factory=dict)
    room: str = ""

    @property
    def is_hard(self) -> bool:
        return self.strength == MUST

    @property
    def closes(self) -> bool:
        return self.is_hard and not self.most


@dataclass(frozen=True)
class Apart:
    """Two workshops that should not be in the same week."""

    workshop: str
    other: str
    strength: str = "medium"
    extra: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Settings:
    """`weights` holds the costs that were given, by their names in `costs.COSTS`.

    `holidays` is the code of the country whose public holidays are shown.
    """

    name: str = ""
    most_per_week: int = 3
    share_days: bool = False
    weights: Mapping[str, int] = field(default_factory=dict)
    extra: Mapping[str, str] = field(default_factory=dict)
    holidays: str = ""


@dataclass(frozen=True)
class Problem:
    workshops: tuple[Workshop, ...] = ()
    rooms: tuple[Room, ...] = ()
    blackouts: tuple[Blackout, ...] = ()
    apart: tuple[Apart, ...] = ()
    settings: Settings = Settings()


@dataclass(frozen=True)
class Plan:
    """Bookings by workshop id. A workshop that is not among them has no date."""

    bookings: Mapping[str, Booking] = field(default_factory=dict)

    def of(self, workshop: str) -> Booking:
        return self.bookings.get(workshop, NO_DATE)

    def changed(self, bookings: Mapping[str, Booking]) -> Plan:
        return Plan({i: own for i, own in {**self.bookings, **bookings}.items() if own.dates})
