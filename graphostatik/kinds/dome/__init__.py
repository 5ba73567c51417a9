"""Domes, cut into lunes."""
