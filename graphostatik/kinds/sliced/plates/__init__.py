"""The parts that the plates of domes and cross vaults share."""
