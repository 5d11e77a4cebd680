"""The organisers' pages: publishing, versions and notices."""

from __future__ import annotations

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import IntegrityError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from confweb.events.access import EventRequest, requires
from confweb.events.models import Event, Role
from confweb.events.plans import Outdated
from confweb.mail.letters import site_url
from confweb.mail.preview import preview_and_send
from confweb.planners.programme.publishing.files import edition_of
from confweb.planners.programme.publishing.forms import TAKEN, AppearanceForm, PublishForm
from confweb.planners.programme.publishing.models import Appearance, Publication
from confweb.planners.programme.publishing.notices import notices
from confweb.planners.programme.publishing.served import prepare
from confweb.planners.programme.publishing.versions import draft_of, frozen, publish, state_of
from confweb.planners.programme.results import unreviewed
from confweb.runs.results import current_result
from scheduler_core.programme.exports.changes import changes_between
from scheduler_core.programme.exports.index import guessed_readings

CHANGES_A_PAGE = 100


@requires(Role.ORGANISER, planner="programme")
def overview(request: EventRequest, event: Event) -> HttpResponse:
    result, latest = current_result(event), event.versions.first()
    publication = Publication.objects.filter(event=event).first()
    context: dict[str, Any] = {
        "result": result,
        "latest": latest,
        "versions": event.versions.select_related("author"),
        "publication": publication,
        "address": publication and site_url(request) + publication.get_absolute_url(),
    }
    if result and (draft := draft_of(result)).sessions:
        context["draft"] = draft
        context["unreviewed"] = len(unreviewed(result))
        context["guessed"] = guessed_readings(draft)
        if latest is None or frozen(latest) != draft:
            seen = state_of(result, latest)
            form = context["form"] = PublishForm(request.POST or None, event, seen)
            if form.is_valid() and _published(request, event, form):
                return redirect("publishing:overview", event.pk)
        if latest:
            pages = Paginator(changes_between(frozen(latest), draft), CHANGES_A_PAGE)
            context["page"] = pages.get_page(request.GET.get("page"))
    return render(request, "publishing/overview.html", context)


def _published(request: EventRequest, event: Event, form: PublishForm) -> bool:
    data = form.cleaned_data
    try:
        version = publish(event, request.user, data.get("slug", ""), data["note"], data["seen"])
    except Outdated as conflict:
        messages.error(request, str(conflict))
        form.data = {**request.POST.dict(), "seen": form.initial["seen"]}
        return False
    except IntegrityError:
        form.add_error("slug", TAKEN)
        return False
    prepare(version, event.publication.slug)
    messages.success(request, _("%(version)s is published.") % {"version": version})
    return True


@requires(Role.ORGANISER, planner="programme")
def appearance(request: EventRequest, event: Event) -> HttpResponse:
    own = Appearance.of(event)
    form = AppearanceForm(request.POST or None, request.FILES or None, own)
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("publishing:overview", event.pk)
    return render(request, "publishing/appearance.html", {"form": form})


@requires(Role.ORGANISER, planner="programme")
@require_POST
def set_online(request: EventRequest, event: Event) -> HttpResponse:
    if (online := request.POST.get("online")) in ("yes", "no"):
        Publication.objects.filter(event=event).update(online=online == "yes")
    return redirect("publishing:overview", event.pk)


@requires(Role.ORGANISER, planner="programme")
def version(request: EventRequest, event: Event, number: int) -> HttpResponse:
    """What a version changed, since the one before or since `?since=`. A POST hides it."""
    own = get_object_or_404(event.versions, number=number)
    if request.method == "POST" and own != event.versions.first():
        event.versions.filter(pk=own.pk).update(hidden="hide" in request.POST)
        return redirect("publishing:overview", event.pk)
    earlier = list(event.versions.filter(number__lt=number))
    asked = (other for other in earlier if str(other.number) == request.GET.get("since"))
    since = next(asked, earlier[0] if earlier else None)
    changes = changes_between(frozen(since), frozen(own)) if since else []
    page = Paginator(changes, CHANGES_A_PAGE).get_page(request.GET.get("page"))
    context = {"version": own, "earlier": earlier, "since": since, "page": page}
    return render(request, "publishing/version.html", context)


@requires(Role.ORGANISER, planner="programme")
def send_notices(request: EventRequest, event: Event) -> HttpResponse:
    back = reverse("publishing:overview", args=[event.pk])
    if (latest := event.versions.first()) is None:
        return redirect(back)
    edition = edition_of(event, latest, site_url(request))
    letters = notices(event, latest, edition, everyone="everyone" in request.GET)
    return preview_and_send(request, event, letters, title=_("Notices to speakers"), back=back)
