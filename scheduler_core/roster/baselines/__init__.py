"""The methods of Shinmi and Kanoh (2005), on the same engine."""
