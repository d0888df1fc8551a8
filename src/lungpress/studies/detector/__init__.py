"""The logistic detector of crackles and wheezes, scored on patients that it never saw."""
