"""The outbox."""

from __future__ import annotations

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.mail.composing import message_of
from confweb.mail.models import State
from confweb.mail.outbox import can_send, start_delivery

PAGE = 50


@requires(Role.ORGANISER)
def outbox(request: EventRequest, event: Event) -> HttpResponse:
    if request.method == "POST":
        _act(request, event)
        return redirect(request.get_full_path())
    counts = dict(event.mails.order_by().values_list("state").annotate(Count("pk")))
    mails = event.mails.order_by("-pk").prefetch_related("enclosures")
    if (state := request.GET.get("state", "")) in State.values:
        mails = mails.filter(state=state)
    context = {
        "page": Paginator(mails, PAGE).get_page(request.GET.get("page")),
        "states": [(one, counts[one]) for one in State if one in counts],
        "state": state,
        "waiting": counts.get(State.WAITING, 0),
        "refused": counts.get(State.FAILED, 0),
        "paused": event.mails.filter(state=State.WAITING).exclude(pause="").order_by("due").first(),
        "can_send": can_send(),
    }
    return render(request, "mail/outbox.html", context)


def _act(request: EventRequest, event: Event) -> None:
    again = request.POST.get("again", "")
    if "discard" in request.POST:
        event.mails.filter(state=State.WAITING, private=False).delete()
        messages.success(request, _("The waiting mail is discarded."))
    elif again:
        # A mail that may have arrived goes again only when it is picked by itself.
        chosen = Q(state__in=(State.WAITING, State.FAILED))
        if again.isdecimal():
            chosen = Q(pk=int(again[:18])) & (chosen | Q(state=State.UNSURE))
        afresh = {"due": timezone.now(), "attempts": 0, "pause": "", "paused_since": None}
        event.mails.filter(chosen).update(state=State.WAITING, **afresh)
        start_delivery()
        messages.success(request, _("The mail will be tried again."))


@requires(Role.ORGANISER)
def download(request: EventRequest, event: Event, pk: int) -> HttpResponse:
    """One mail as a draft that a mail program can open and send."""
    message = message_of(get_object_or_404(event.mails, pk=pk, private=False)).message()
    for header in ("From", "Reply-To", "Auto-Submitted", "Message-ID"):
        del message[header]
    message["X-Unsent"] = "1"
    disposition = content_disposition_header(True, f"mail-{pk}.eml")
    headers = {"Content-Disposition": disposition}
    content = message.as_bytes().replace(b"\n", b"\r\n")
    return HttpResponse(content, "message/rfc822", headers=headers)
