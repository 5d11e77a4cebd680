"""The two ways to install: on SQLite alone, and on PostgreSQL and Redis."""

import os
from contextlib import contextmanager

import pytest

from scripts.services import PostgreSQL, Redis, program
from tests.deployment.site import Site

STACKS = ("embedded", "scaled-out")


def need(*programs):
    if missing := [name for name in programs if not program(name)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"Install {', '.join(missing)}.")


@contextmanager
def installed(stack, folder, **settings):
    if stack == "embedded":
        with Site(folder, **settings) as site:
            yield site
        return
    need("initdb", "redis-server")
    with PostgreSQL() as postgres, Redis() as redis:
        urls = {"CONFWEB_DATABASE_URL": postgres.url, "CONFWEB_REDIS_URL": redis.url}
        with Site(folder, **urls, **settings) as site:
            site.postgres, site.redis = postgres, redis
            yield site
