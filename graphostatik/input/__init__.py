"""Reading what users write: units, the common parts of validation, and tables, DXF drawings and pictures."""
