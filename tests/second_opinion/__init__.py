"""A plain solver that shares no code with the package, and random structures on which the two are compared."""
