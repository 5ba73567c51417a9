"""What a report says of rings and their supports."""
