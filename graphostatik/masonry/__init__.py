"""Loads on a ring, and the thrust lines that carry them."""
