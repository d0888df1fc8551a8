"""Transforms and factorisations, each beside its inverse."""
