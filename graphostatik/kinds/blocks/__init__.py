"""kind = "blocks": any plane assembly of rigid stones, and buildings from parts."""
