"""Shapes with roles and steps, and how they are scaled, laid out, lettered and styled."""
