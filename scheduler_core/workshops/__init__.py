"""The workshop calendar: a year of workshops in a few rooms, on dates that they asked for."""
