"""Lower bounds from an exact model of a relaxed problem. OR-Tools is slow to import."""
