"""The loads on the span of a beam or a cable."""
