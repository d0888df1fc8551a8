"""Measures of fidelity and of classification, with their intervals."""
