"""Rate against distortion: every codec on the same recordings, through real files."""
