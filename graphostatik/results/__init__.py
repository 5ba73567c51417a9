"""Solving a model, and its results as values and as plain data."""
