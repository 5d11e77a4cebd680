"""The staff roster: volunteers assigned to the jobs of an event."""
