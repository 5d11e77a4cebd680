"""Indexing text of any length."""

from __future__ import annotations

from typing import Any

from django.db.models import Func


class LongText(Func):
    """An entry of a PostgreSQL index holds only 2,704 bytes, so there it is the text's hash."""

    template = "%(expressions)s"

    def as_postgresql(self, compiler: Any, connection: Any, **extra: Any) -> Any:
        return self.as_sql(compiler, connection, template="MD5(%(expressions)s)", **extra)
