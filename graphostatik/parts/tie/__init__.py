"""A tie that takes a thrust."""
