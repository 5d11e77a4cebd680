"""A programme as its audience gets it: on paper, in calendars and in conference apps."""
