"""What the results of all kinds share: their base class, captions, tables, and the figures of a construction."""
