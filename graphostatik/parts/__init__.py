"""What masonry is made of. Each part has its table, its statics, its figure and its words."""
