"""What is wrong with the installation: for a health check, and for a request that failed."""

from __future__ import annotations

import errno
import shutil
import sys
import tempfile

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from confweb.runs.fair_queue import live_workers

# With less, the database's journal or an upload is about to fail.
LEAST_FREE_BYTES = 4 * 2**20
_NO_SPACE = (errno.ENOSPC, errno.EDQUOT)
_POSTGRESQL_DISK_FULL = "53100"


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """Pages work with no worker and no Redis, so the database and the disk decide the status."""
    try:
        state: dict[str, object] = {"database": True, "workers": live_workers().count()}
    except Error:
        state = {"database": False, "workers": 0}
    if full := _data_folder_is_full():
        state["disk"] = "full"
    return JsonResponse(state, status=200 if state["database"] and not full else 503)


def _data_folder_is_full() -> bool:
    """Only a write shows a quota."""
    try:
        with tempfile.TemporaryFile(dir=settings.DATA_DIR, buffering=0) as probe:
            probe.write(bytes(4096))
    except OSError as error:
        return error.errno in _NO_SPACE
    return shutil.disk_usage(settings.DATA_DIR).free < LEAST_FREE_BYTES


def _lacked_space(error: BaseException | None) -> bool:
    if error is None:
        return False
    # SQLite calls it an I/O error when its journal's index cannot grow.
    sqlite = getattr(error, "sqlite_errorname", "")
    return (
        getattr(error, "errno", None) in _NO_SPACE
        or getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL
        or sqlite == "SQLITE_FULL"
        or (sqlite.startswith(("SQLITE_IOERR", "SQLITE_CANTOPEN")) and _data_folder_is_full())
        or _lacked_space(error.__cause__ or error.__context__)
    )


def server_error(request: HttpRequest) -> HttpResponse:
    """Django calls this while it handles the exception. It must need no database."""
    error = sys.exception()
    status, text = 500, _("The fault is ours, and the server has logged it. Please try again.")
    if _lacked_space(error):
        status = 507
        text = _(
            "The server's disk is full, so nothing was saved. Pages can still be read. Ask whoever "
            "runs the server to free some space, and then try again."
        )
    elif isinstance(error, OperationalError | InterfaceError):
        status, text = 503, _("The database is not answering. Please try again in a moment.")
    if request.path_info.startswith("/api/"):
        return JsonResponse({"error": text}, status=status)
    return HttpResponse(render_to_string("500.html", {"cause": text}), status=status)
