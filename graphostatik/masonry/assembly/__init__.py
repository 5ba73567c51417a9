"""Thousands of rigid stones: the same equilibrium as a `Structure` of nodes and contacts, kept in arrays."""
