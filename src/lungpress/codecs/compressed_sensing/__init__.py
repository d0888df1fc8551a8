"""Compressed sensing: random measurements of each frame, quantised, and sparse recovery."""
