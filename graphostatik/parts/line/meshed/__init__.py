"""Lines from a lattice or from finite elements."""
