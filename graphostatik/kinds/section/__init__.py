"""kind = "section": the kern of a section, and its stress without tension."""
