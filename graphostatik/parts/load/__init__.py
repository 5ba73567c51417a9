"""A load on a ring, and the pieces of it that may be there or not."""
