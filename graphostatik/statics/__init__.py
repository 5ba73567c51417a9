"""The constructions of graphic statics. Nothing here knows of masonry."""
