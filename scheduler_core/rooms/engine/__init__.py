"""The numba search: clusters into rooms first, then into blocks."""
