"""Sources of recordings. Each yields the same manifest."""
