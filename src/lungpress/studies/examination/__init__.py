"""How good `lungpress examine` is, and what `compress --keep-findings` costs. It also fits the thresholds."""
