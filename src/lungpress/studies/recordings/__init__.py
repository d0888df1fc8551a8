"""The recordings that every other study starts from: fetched, listed, resampled and cleaned."""
