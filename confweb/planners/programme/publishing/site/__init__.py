"""The public pages, for the server and as files. Nothing here uses the database."""
