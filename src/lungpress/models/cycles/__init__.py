"""Breathing cycles, and the logistic detector of their crackles and wheezes, which users can train."""
