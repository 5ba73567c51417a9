"""The equilibrium of masonry, written once for all kinds. It knows no model."""
