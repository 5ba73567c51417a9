"""How masonry is judged: its situations, the search for the worst, the rules and the verdict."""
