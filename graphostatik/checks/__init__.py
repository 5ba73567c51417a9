"""Verdicts on the results."""
