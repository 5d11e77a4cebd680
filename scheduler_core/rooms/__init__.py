"""The room plan: clusters of sessions into the rooms of a large congress."""
