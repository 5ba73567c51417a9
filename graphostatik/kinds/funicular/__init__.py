"""kind = "funicular": a cable or a three-hinged arch."""
