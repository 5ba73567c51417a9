"""An arch's own checks, and the historical rules."""
