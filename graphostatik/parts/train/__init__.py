"""A train of axles that crosses a structure."""
