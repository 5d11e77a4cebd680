"""The files that a workshop calendar is written as."""
