"""kind = "beam": a statically determinate beam."""
