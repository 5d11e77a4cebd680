"""Papers from other systems' exports and from committees' own sheets."""
