"""SPRSound's compression track: the raw waveform's error at four ratios, beside the published entries."""
