"""One file a command that has more to do than to print."""
