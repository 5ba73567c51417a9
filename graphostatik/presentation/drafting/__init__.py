"""The plate and the live page of any construction."""
