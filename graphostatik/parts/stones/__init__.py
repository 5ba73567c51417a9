"""Rigid stones: a building of them, several rings, or the supports of a cross vault."""
