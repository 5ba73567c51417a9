"""A single ring on its supports, solved and drawn: an arch, or the cap of a floor."""
