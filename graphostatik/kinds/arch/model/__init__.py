"""The tables of an arch's model."""
