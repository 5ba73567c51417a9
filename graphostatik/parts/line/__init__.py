"""A thrust line that a model asks for, and how it is found in a ring."""
