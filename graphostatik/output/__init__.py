"""One file a format. A back end knows nothing of statics."""
