"""What a container's health check asks of the web server."""

from __future__ import annotations

from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from confweb.runs.fair_queue import live_workers


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """Pages work with no worker and no Redis, so only the database decides the status."""
    try:
        return JsonResponse({"database": True, "workers": live_workers().count()})
    except Error:
        return JsonResponse({"database": False, "workers": 0}, status=503)
