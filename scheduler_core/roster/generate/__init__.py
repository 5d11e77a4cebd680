"""Generated rosters, for the demo, tests and benchmarks."""
