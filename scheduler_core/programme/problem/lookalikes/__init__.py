"""Names that may be one person's, or one institution's. They are offered, never merged."""
