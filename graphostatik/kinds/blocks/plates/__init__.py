"""The plates of an assembly."""
