"""A ring of masonry: its table, its joints, the loads on it, and its buckling."""
