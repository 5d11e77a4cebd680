"""What the authors and chairs of a conference programme are asked."""
