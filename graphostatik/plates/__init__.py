"""One file a plate: results in, drawing out."""
