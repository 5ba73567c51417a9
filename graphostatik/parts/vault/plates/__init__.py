"""The plates of a single ring on its supports."""
