"""The organiser's side of personal links."""

from __future__ import annotations

import datetime as dt
from typing import Any
from urllib.parse import urlsplit

from django import forms
from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from confweb.events.access import EventRequest, requires
from confweb.events.conflicts import GuardedForm
from confweb.events.models import Event, Role
from confweb.mail.letters import is_address, site_url
from confweb.mail.outbox import can_send
from confweb.mail.preview import preview_and_send
from confweb.preferences import invitations
from confweb.preferences.audiences import Audience, audiences_of
from confweb.preferences.links import Holder, call_of, holders, mail_key, replace_token
from confweb.preferences.models import Call, PersonalLink
from scheduler_core.tables.csv_writing import write_csv
from scheduler_core.tables.names import name_key

PAGE = 50
LOOPBACK = ("localhost", "127.0.0.1", "::1")


class CallForm(GuardedForm, forms.ModelForm):
    deadline = forms.DateTimeField(
        label=_("Deadline"),
        required=False,
        widget=forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M"),
    )
    language = forms.ChoiceField(label=_("Language of the mail"), choices=settings.LANGUAGES)
    note = forms.CharField(
        label=_("Your own words"),
        help_text=_("Shown at the end of the mail, and above the form."),
        required=False,
        max_length=4000,
        widget=forms.Textarea({"rows": 3}),
    )

    class Meta:
        model = Call
        fields = ["deadline", "language", "note"]

    def clean_deadline(self) -> dt.datetime | None:
        deadline = self.cleaned_data["deadline"]
        if deadline and not 2000 <= deadline.year < 3000:
            raise forms.ValidationError(_("Please check the year."))
        return deadline


class QuestionsForm(GuardedForm, forms.Form):
    asked = forms.MultipleChoiceField(
        label=_("The form asks"),
        help_text=_("Answers that were given already stay in the data."),
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Keep at least one question.")},
    )

    def __init__(self, data: Any, call: Call, audience: Audience) -> None:
        asked = [name for name in audience.questions if name not in call.unasked]
        super().__init__(data, initial={"asked": asked})
        self.call, self.questions = call, audience.questions
        self.fields["asked"].choices = list(self.questions.items())  # type: ignore[attr-defined]

    def save(self) -> None:
        self.call.unasked = [q for q in self.questions if q not in self.cleaned_data["asked"]]
        self.call.save(update_fields=["unasked"])


def audience_named(event: Event, slug: str) -> Audience:
    if slug not in audiences_of(event):
        raise Http404
    return audiences_of(event)[slug]


def _page_of(event: Event, slug: str) -> str:
    return reverse("preferences:people", args=[event.pk, slug])


@requires(Role.ORGANISER)
def start(request: EventRequest, event: Event) -> HttpResponse:
    if slug := next(iter(audiences_of(event)), None):
        return redirect(_page_of(event, slug))
    return redirect("mail:outbox", event.pk)


@requires(Role.ORGANISER)
@never_cache
def people(request: EventRequest, event: Event, audience: str) -> HttpResponse:
    kind = audience_named(event, audience)
    call = call_of(event, kind)
    everyone, posted = holders(call, kind), invitations.posted(event)
    answered = [one for one in everyone if one.link.answered]
    groups: dict[str, tuple[Any, list[Holder]]] = {
        "": (_("All"), everyone),
        "answered": (_("Answered"), answered),
        "waiting": (_("Not answered"), [one for one in everyone if not one.link.answered]),
        "unaddressed": (_("No address"), [o for o in everyone if not is_address(o.person.email)]),
    }
    show, query = request.GET.get("show", ""), request.GET.get("q", "")
    found = [
        (person, link, posted.get(mail_key(link)))
        for person, link in groups.get(show, groups[""])[1]
        if not query or name_key(query) in name_key(" ".join(person[1:4]))
    ]
    context = {
        "audience": kind,
        "warnings": kind.warnings(event),
        "closed": call.closed,
        "deadline": invitations.deadline_text(call, kind),
        "groups": [(name, title, len(own)) for name, (title, own) in groups.items()],
        "show": show,
        "query": query,
        "total": len(everyone),
        "answered": len(answered),
        "invited": sum(mail_key(one.link) in posted for one in everyone),
        "page": Paginator(found, PAGE).get_page(request.GET.get("page")),
        "site": site_url(request),
        "local_only": urlsplit(site_url(request)).hostname in LOOPBACK,
        "can_send": can_send(),
    }
    zone = kind.time_zone(event)
    with timezone.override(zone):
        choosing = "questions" in request.POST
        form = CallForm(None if choosing else request.POST or None, instance=call)
        questions = QuestionsForm(request.POST if choosing else None, call, kind)
        help_text = _("In the time zone %(zone)s. The links close then.")
        form.fields["deadline"].help_text = help_text % {"zone": zone}
        if (posted_form := questions if choosing else form).is_valid():
            posted_form.save()
            messages.success(request, _("Saved."))
            return redirect(_page_of(event, audience))
        context |= {"form": form, "questions": questions}
        return render(request, "preferences/people.html", context)


@requires(Role.ORGANISER)
@never_cache
def write(request: EventRequest, event: Event, audience: str, remind: bool) -> HttpResponse:
    kind, back = audience_named(event, audience), _page_of(event, audience)
    call = call_of(event, kind)
    if call.closed:
        messages.warning(request, _("The deadline has passed. Set a later one first."))
        return redirect(back)
    compose = invitations.reminders if remind else invitations.invitations
    chosen = [
        holder
        for holder in holders(call, kind)
        if request.GET.get("only") in (None, str(holder.link.pk))
    ]
    letters = compose(call, kind, chosen, site_url(request))
    title = _("Send reminders") if remind else _("Send invitations")
    return preview_and_send(request, event, letters, title=title, back=back)


@requires(Role.ORGANISER)
@never_cache
def download(request: EventRequest, event: Event, audience: str) -> HttpResponse:
    kind, site = audience_named(event, audience), site_url(request)
    rows = [
        (person.name, person.email, site + link.get_absolute_url(), "yes" if link.answered else "")
        for person, link in holders(call_of(event, kind), kind)
        if not link.revoked
    ]
    content = write_csv([("name", "email", "link", "answered"), *rows])
    headers = {"Content-Disposition": content_disposition_header(True, f"links-{audience}.csv")}
    return HttpResponse(content, "text/csv; charset=utf-8", headers=headers)


@requires(Role.ORGANISER)
@require_POST
def change_link(request: EventRequest, event: Event, pk: int) -> HttpResponse:
    link = get_object_or_404(PersonalLink, call__event=event, pk=pk)
    if "revoke" in request.POST:
        replace_token(link, revoked=True)
        messages.success(request, _("The link of %(name)s no longer works.") % {"name": link.name})
    elif "renew" in request.POST:
        replace_token(link, revoked=False)
        text = _("%(name)s has a new link. Send or copy it to them.")
        messages.success(request, text % {"name": link.name})
    return redirect(f"{_page_of(event, link.call.audience)}?{request.GET.urlencode()}")
