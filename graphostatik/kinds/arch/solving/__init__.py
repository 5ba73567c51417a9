"""From an arch's model to its structure and its thrust lines."""
