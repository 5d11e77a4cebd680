"""Uploading files: the preview, its corrections, and merging into an event."""
