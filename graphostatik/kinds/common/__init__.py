"""What the results and plates of several kinds share."""
