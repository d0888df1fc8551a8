"""Feature sets: each module turns one recording into a fixed number of values."""
