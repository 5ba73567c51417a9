"""kind = "arch": one ring with its fill, loads and abutments."""
