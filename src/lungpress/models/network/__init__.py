"""The convolutional detector of crackles and wheezes, run with numpy. `studies/shipping` trains it."""
