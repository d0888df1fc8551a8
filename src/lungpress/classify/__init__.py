"""Features, models, splits and searches."""
