"""Attendees' browsers, for `benchmarks.load`. One thread serves them all, to spare the cores."""

from __future__ import annotations

import asyncio
import gzip
import re
import time
from collections import defaultdict
from contextlib import suppress
from functools import cache
from random import Random

PATIENCE = 60
RETURNS_AFTER = 3
_FAULTS = (OSError, EOFError, ValueError)


class Browser:
    """It keeps its connection, and like a real one asks again if the server has closed that."""

    def __init__(self, port: int, language: str) -> None:
        self.port, self.language, self.received = port, language, 0
        self.streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def get(self, path: str, status: int = 200, more: str = "") -> tuple[str, bytes]:
        """The response's head and body."""
        if self.streams:
            with suppress(ConnectionError, EOFError):
                return await self._ask(path, status, more)
            self.close()
        self.streams = await asyncio.open_connection("127.0.0.1", self.port)
        return await self._ask(path, status, more)

    async def _ask(self, path: str, status: int, more: str) -> tuple[str, bytes]:
        assert self.streams
        reader, writer = self.streams
        headers = f"Host: localhost\r\nAccept-Encoding: gzip\r\nAccept-Language: {self.language}"
        writer.write(f"GET {path} HTTP/1.1\r\n{headers}\r\n{more}\r\n".encode())
        head = (await reader.readuntil(b"\r\n\r\n")).decode()
        if not head.startswith(f"HTTP/1.1 {status}"):
            raise ValueError(head)
        body = await reader.readexactly(int(_header(head, "Content-Length") or 0))
        self.received += len(head) + len(body)
        return head, body

    def close(self) -> None:
        if self.streams:
            self.streams[1].close()


def _header(head: str, name: str) -> str:
    return found[1] if (found := re.search(rf"(?i)\n{name}: (.*)\r", head)) else ""


@cache
def _files_of(page: bytes) -> list[str]:
    """Fails unless the page is compressed, and lists talks."""
    text = gzip.decompress(page).decode()
    if "talk/?id=" not in text:
        raise ValueError("The page lists no talk.")
    return sorted(set(re.findall(r'(?:href|src)="(/static/[^"#]+)', text)))


class Audience:
    """Each opens a day with an empty cache, so with all its files, and soon looks at it again."""

    def __init__(self, port: int, pages: list[str]) -> None:
        self.port, self.pages = port, pages
        self.times: dict[str, list[float]] = defaultdict(list)
        self.errors = self.requests = self.received = 0

    async def arrive(self, attendees: int, seconds: float) -> None:
        random, began = Random(1), time.perf_counter()
        browsers = [Browser(self.port, random.choice(("en", "ja"))) for _ in range(attendees)]
        await asyncio.gather(
            *(
                self._attend(own, random.choice(self.pages), began + random.uniform(0, seconds))
                for own in browsers
            )
        )
        for browser in browsers:
            browser.close()

    async def _attend(self, browser: Browser, page: str, due: float) -> None:
        """Times count from when the attendee was due, so a late start is not hidden."""
        await asyncio.sleep(due - time.perf_counter())
        try:
            async with asyncio.timeout(PATIENCE):
                head, body = await browser.get(page)
                self.times["page"].append(time.perf_counter() - due)
                for path in (files := _files_of(body)):
                    await browser.get(path)
                self.times["whole"].append(time.perf_counter() - due)
                self.received += browser.received
                due = time.perf_counter() + RETURNS_AFTER
                await asyncio.sleep(RETURNS_AFTER)
                await browser.get(page, 304, f"If-None-Match: {_header(head, 'ETag')}\r\n")
                self.times["again"].append(time.perf_counter() - due)
                self.requests += len(files) + 2
        except _FAULTS:
            self.errors += 1
        # So that two thousand browsers fit into this process's limit of open files.
        asyncio.get_running_loop().call_later(RETURNS_AFTER, browser.close)
