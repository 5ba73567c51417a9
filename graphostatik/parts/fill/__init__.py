"""The fill over a ring: as a weight, as a pressure, and as a resistance."""
