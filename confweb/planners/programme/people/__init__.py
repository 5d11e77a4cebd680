"""One person at a time: who they are, what they present, and when they can attend."""
