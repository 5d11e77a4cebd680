"""Web addresses as files and other programs take them."""

from __future__ import annotations

from urllib.parse import quote


def requote(link: str) -> str:
    """With only the characters that a URI may have. What is escaped already stays so."""
    return quote(link, safe="%/:?#@!$&'()*+,;=[]", errors="replace")
