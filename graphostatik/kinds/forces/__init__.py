"""kind = "forces": forces in a plane, their resultant and its components."""
