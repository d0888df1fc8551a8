"""Examine a whole recording: whether it is usable, its breaths, and its crackles and wheezes."""
