"""The staff roster: its records, timeline, editor and personal form."""
