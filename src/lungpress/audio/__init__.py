"""Read, write, resample, clean and augment audio."""
