"""Keeping the tokens in URLs out of logs, referrers and caches."""

from __future__ import annotations

import logging
import re
import secrets
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http.response import HttpResponseBase
from django.utils.cache import add_never_cache_headers

View = Callable[..., HttpResponseBase]

_SECRET_PATH = re.compile(r"(/(?:p|welcome|join|reset)/)[^\s'\"]+")


def new_token() -> str:
    """128 bits, with no punctuation at which a mail program might cut the link."""
    return secrets.token_hex(16)


def secret_address(view: View) -> View:
    """For a view whose URL holds a token."""

    @wraps(view)
    def guarded(*args: Any, **kwargs: Any) -> HttpResponseBase:
        response = view(*args, **kwargs)
        # With "no-referrer", browsers hide a form's origin too, and the CSRF check refuses it.
        response["Referrer-Policy"] = "strict-origin"
        response["X-Robots-Tag"] = "noindex"
        add_never_cache_headers(response)
        return response

    return guarded


class TokenHidingFormatter(logging.Formatter):
    """A formatter rather than a filter, so that it sees tracebacks too."""

    def format(self, record: logging.LogRecord) -> str:
        return _SECRET_PATH.sub(r"\1[hidden]", super().format(record))
