"""One file a plate, or a part of one: results in, drawing out."""
