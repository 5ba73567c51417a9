"""kind = "arcade": a row of arches on shared piers."""
