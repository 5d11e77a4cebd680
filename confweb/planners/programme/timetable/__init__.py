"""The editor of blocks and fixed items, on a calendar of rooms."""
