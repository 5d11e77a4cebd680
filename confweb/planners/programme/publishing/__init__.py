"""Numbered versions of a programme, its public pages, and notices to speakers."""
