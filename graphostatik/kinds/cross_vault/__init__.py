"""Cross vaults, cut into slices."""
