"""Pages that are the same for everyone: drawn once, compressed, and not sent to who has them.

Only these are compressed. The length of a compressed page betrays a secret that stands beside
text from the request (BREACH), so a page that shows any sign of being personal is sent as it is.
"""

from __future__ import annotations

import gzip
import hashlib
import re
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import NamedTuple

from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils.cache import get_conditional_response, patch_vary_headers
from django.utils.translation import get_language

from confweb.events.caching import alone

MOST_BYTES = 64 * 2**20
_TEXT = re.compile(r"text/|application/(json|xml)")
_TAKES_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")


class _Page(NamedTuple):
    headers: dict[str, str]
    content: bytes
    compressed: bytes

    @property
    def size(self) -> int:
        return len(self.content) + len(self.compressed)


class _Pages:
    """This minute's pages. When they grow too large, the least recently used go."""

    def __init__(self) -> None:
        self.pages: OrderedDict[Hashable, _Page] = OrderedDict()
        self.lock, self.size, self.minute = Lock(), 0, 0

    def get(self, key: Hashable, minute: int) -> _Page | None:
        with self.lock:
            if minute != self.minute:
                self.pages, self.size, self.minute = OrderedDict(), 0, minute
            if key in self.pages:
                self.pages.move_to_end(key)
            return self.pages.get(key)

    def put(self, key: Hashable, minute: int, page: _Page) -> None:
        with self.lock:
            if minute == self.minute and key not in self.pages:
                self.pages[key] = page
                self.size += page.size
            while self.size > MOST_BYTES:
                self.size -= self.pages.popitem(last=False)[1].size


_pages = _Pages()


def cached_page(
    request: HttpRequest, state: Hashable, draw: Callable[[], HttpResponse]
) -> HttpResponseBase:
    """`state` must name all that the page depends on but its address, language and minute."""
    key, minute = (state, request.build_absolute_uri(), get_language()), int(time.time() // 60)
    with alone(key):
        if (page := _pages.get(key, minute)) is None:
            # Middleware has read the session to find the user. The page must see neither.
            request.user, request.session.accessed = AnonymousUser(), False
            response = draw()
            if response.status_code != 200 or _is_personal(request, response):
                return response
            _pages.put(key, minute, page := _page_of(response))
    response = HttpResponse(page.content, headers=page.headers)
    if page.compressed and _TAKES_GZIP.search(request.headers.get("Accept-Encoding", "")):
        response.content, response["Content-Encoding"] = page.compressed, "gzip"
    return get_conditional_response(request, response["ETag"], None, response) or response


def _is_personal(request: HttpRequest, response: HttpResponse) -> bool:
    has_token = request.META.get("CSRF_COOKIE_NEEDS_UPDATE")
    return bool(has_token or request.session.accessed or response.cookies)


def _page_of(response: HttpResponse) -> _Page:
    content = response.content
    # Weak, as it stands for the compressed bytes too.
    response["ETag"] = f'W/"{hashlib.sha256(content).hexdigest()[:32]}"'
    # Browsers ask each time, so a new version or a withdrawn programme shows at once.
    response["Cache-Control"] = "no-cache"
    patch_vary_headers(response, ("Accept-Encoding", "Accept-Language", "Cookie"))
    is_text = _TEXT.match(response.get("Content-Type", ""))
    compressed = gzip.compress(content, 6, mtime=0) if is_text else b""
    return _Page(dict(response.headers), content, compressed)
