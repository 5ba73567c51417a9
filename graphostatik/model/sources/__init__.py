"""Reading the files that a model names: tables, drawings and pictures."""
