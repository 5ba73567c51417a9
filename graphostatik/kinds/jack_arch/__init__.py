"""kind = "jack-arch": a floor of brick caps between steel beams."""
