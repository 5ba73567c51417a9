"""What the user describes, validated, and how it is read from a file."""
