"""A check that a model asks for."""
