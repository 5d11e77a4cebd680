"""How related papers are, and what that says about sessions."""
