"""Measures of fidelity and of classification."""
