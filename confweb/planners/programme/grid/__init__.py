"""The session grid: rooms across, blocks down, one day at a time."""
