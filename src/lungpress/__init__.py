"""Compress lung sounds and measure what survives."""
