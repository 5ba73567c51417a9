"""What the plates of domes and cross vaults share."""
