"""A wall, a pier or a drum in level courses."""
