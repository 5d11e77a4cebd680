"""The incremental search, in numba."""
