"""The conference programme: its records, its grid and its own pages."""
