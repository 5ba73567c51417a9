"""The tables of a model of blocks."""
