"""The page that shows letters before they are sent."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Sequence
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from confweb.events.access import EventRequest
from confweb.events.models import Event
from confweb.mail.letters import Letter
from confweb.mail.outbox import can_send, post, unsent

PAGE = 50


def _fingerprint(letters: Sequence[Letter]) -> str:
    """Attachments are left out, since a calendar file holds the time at which it was made."""
    words = [(letter.key, letter.address, letter.subject, letter.body) for letter in letters]
    return hashlib.sha256(repr(words).encode()).hexdigest()


def preview_and_send(
    request: EventRequest,
    event: Event,
    letters: Iterable[Letter],
    *,
    title: Any,
    back: str,
) -> HttpResponse:
    """A GET shows the letters. A POST sends them, if they are still the ones that were shown."""
    letters = list(letters)
    fresh = unsent(event, letters)
    fingerprint = _fingerprint(fresh)
    if request.method == "POST" and not fresh:
        messages.info(request, _("There is nothing left to send."))
        return redirect(back)
    if request.POST.get("fingerprint") == fingerprint:
        count = post(event, fresh, reply_to=request.user.email)
        messages.success(request, _posted(count))
        return redirect(back)
    unaddressed = [letter for letter in letters if not letter.deliverable]
    context = {
        "title": title,
        "back": back,
        "page": Paginator(fresh, PAGE).get_page(request.GET.get("page")),
        "fingerprint": fingerprint,
        "changed": request.method == "POST",
        "unaddressed": unaddressed,
        "had_it": len(letters) - len(fresh) - len(unaddressed),
        "can_send": can_send(),
    }
    return render(request, "mail/preview.html", context)


def _posted(count: int) -> str:
    if can_send():
        text = ngettext("%(count)s mail is on its way.", "%(count)s mails are on their way.", count)
    else:
        text = ngettext(
            "%(count)s mail waits in the outbox.", "%(count)s mails wait in the outbox.", count
        )
    return text % {"count": count}
