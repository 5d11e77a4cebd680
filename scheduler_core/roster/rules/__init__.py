"""The plain rules. Pages and exports show only what these find."""
