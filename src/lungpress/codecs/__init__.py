"""Codecs behind one interface: samples to bytes and back."""
