"""Mail: previewed, kept in an outbox, and sent at most once."""
