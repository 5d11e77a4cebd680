"""The four planners in the browser. The shared steps know them only through what they register."""
