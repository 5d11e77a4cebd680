"""Generated years of workshops, for the demo, tests and benchmarks."""
