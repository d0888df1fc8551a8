"""What the stages and the section call things."""

FINDINGS = "findings"  # the feature set that the shipped detector gives
AGE = "age_only"
PAPER = "paper_"  # before the name of a factor
UNCOMPRESSED = "uncompressed"
RETRAINED = "retrained"  # no codec, and the same model from another deal of the folds
ALL_TASKS = "all"
