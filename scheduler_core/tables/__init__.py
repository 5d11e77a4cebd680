"""Bytes to rows and back: encodings, headers, dates and names."""
