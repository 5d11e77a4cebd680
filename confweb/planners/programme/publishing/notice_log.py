"""Who was told of which version. The keys of the event's mail are the record."""

from __future__ import annotations

from confweb.events.models import Event


def notice_key(version: int, person: str, address: str) -> str:
    return f"notice:{version}:{person}:{address.casefold()}"


def last_notices(event: Event, before: int) -> tuple[dict[str, int], dict[str, str]]:
    """By person: the version of their last notice before this one, and where it went."""
    told, addresses = {}, {}
    earlier = event.mails.filter(key__startswith="notice:").exclude(state="failed")
    for key, address in earlier.values_list("key", "address"):
        _, number, person = key.split(":")[:3]
        if int(number) < before:
            told[person], addresses[person] = int(number), address
    return told, addresses
