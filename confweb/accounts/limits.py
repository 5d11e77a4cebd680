"""Limits on how often something may be tried.

They are counted in the database, which every process shares and which, unlike the file cache, can
add one without losing a count.
"""

from __future__ import annotations

import datetime as dt
import ipaddress
from dataclasses import dataclass

from django.db import transaction
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.crypto import salted_hmac

from confweb.accounts.models import Attempts


@dataclass(frozen=True)
class Limit:
    """At most `most` for each key, in the `minutes` that follow the first."""

    name: str
    most: int
    minutes: int

    def _digest(self, key: object) -> str:
        """No address is stored."""
        return salted_hmac(f"confweb.limit.{self.name}", str(key), algorithm="sha256").hexdigest()

    def reached(self, key: object) -> bool:
        current = Attempts.objects.filter(key=self._digest(key), expires__gt=timezone.now())
        return current.filter(count__gte=self.most).exists()

    @transaction.atomic
    def count(self, key: object) -> bool:
        """Count one more, and say whether it is still within the limit."""
        now, digest = timezone.now(), self._digest(key)
        Attempts.objects.filter(expires__lte=now).delete()
        fresh = Attempts(digest, expires=now + dt.timedelta(minutes=self.minutes))
        Attempts.objects.bulk_create([fresh], ignore_conflicts=True)
        within = Attempts.objects.filter(key=digest, count__lt=self.most)
        return bool(within.update(count=F("count") + 1))

    def ends(self, key: object) -> dt.datetime:
        """When the count starts again."""
        current = Attempts.objects.filter(key=self._digest(key)).first()
        return current.expires if current else timezone.now()

    def take_back(self, key: object) -> None:
        Attempts.objects.filter(key=self._digest(key), count__gt=0).update(count=F("count") - 1)

    def forget(self, key: object) -> None:
        Attempts.objects.filter(key=self._digest(key)).delete()

    def refusal(self, request: HttpRequest) -> HttpResponse:
        response = render(request, "429.html", {"minutes": self.minutes}, status=429)
        response["Retry-After"] = 60 * self.minutes
        return response


# Shared by every kind of URL that holds a token.
GUESSES = Limit("unknown link", most=30, minutes=15)


def client_of(request: HttpRequest) -> str:
    """The sender's IP address; for IPv6 its network, all of which one machine may hold."""
    sender = request.META.get("REMOTE_ADDR", "")
    try:
        address = ipaddress.IPv6Address(sender)
    except ValueError:
        return sender
    return str(address.ipv4_mapped or ipaddress.ip_network((int(address), 64), strict=False))
