"""Any codec against any judge. `lungpress compare` and the studies of codecs both run on it."""
