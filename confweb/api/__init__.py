"""The JSON API, for any planner, and the tokens that open it."""
