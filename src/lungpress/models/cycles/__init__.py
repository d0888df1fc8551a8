"""Breathing cycles, and the default detector of their crackles and wheezes."""
