"""Keeping volunteers free while they speak or chair in the programme that the roster follows."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from django.db.models.signals import post_delete
from django.dispatch import receiver

from confweb.events.models import Event
from confweb.planners.roster.models import Person, Source
from scheduler_core.tables.names import name_key


def refresh_duties(event: Event) -> int:
    """Returns how many people have duties.

    An equal address is the same person. So is an equal name, as people have several addresses and
    a needless gap does less harm than a clash, unless the address is another volunteer's.
    """
    if (source := Source.objects.filter(event=event).first()) is None:
        return 0
    people = list(Person.objects.filter(event=event))
    addresses = {person.email.casefold() for person in people if person.email}
    by_address, by_name = defaultdict(set), defaultdict(set)
    for name, address, *period in source.stage:
        if address.casefold() in addresses:
            by_address[address.casefold()].add(tuple(period))
        else:
            by_name[name_key(name)].add(tuple(period))
    changed = []
    for person in people:
        periods = by_address[person.email.casefold()] | by_name[name_key(str(person))]
        if (duties := sorted(map(list, periods))) != person.duties:
            person.duties = duties
            changed.append(person)
    Person.objects.bulk_update(changed, ["duties"], batch_size=200)
    return sum(bool(person.duties) for person in people)


@receiver(post_delete, sender=Source)
def _forget_duties(instance: Source, origin: object, **_: Any) -> None:
    """Deleting a programme also deletes the duties that came from it."""
    on_duty = Person.objects.filter(event=instance.event_id).exclude(duties=[])
    if isinstance(origin, Event) and origin.pk != instance.event_id and on_duty.exists():
        with instance.event.changing():
            on_duty.update(duties=[])
