"""The methods of the papers, on the same engine as the default."""
