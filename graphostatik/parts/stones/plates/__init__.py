"""The plates of stones."""
