"""What domes and cross vaults share: both are cut into plane half arches, whose thrust grows on the way down."""
