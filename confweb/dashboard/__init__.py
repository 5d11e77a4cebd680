"""The pages that draw on several steps: events, their checklist and members, and password reset."""
