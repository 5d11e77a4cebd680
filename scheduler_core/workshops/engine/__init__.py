"""The search: each group of workshops takes one of its options, within shared limits."""
