"""Domes and cross vaults, cut into plane arches."""
