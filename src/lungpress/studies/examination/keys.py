"""What the stages and the section both name."""

NOISE, HUM = "noise", "hum"  # made up, beside the real `datasets.not_lungs.KINDS`
MUFFLED = "muffled "  # before a voice's kind
OTHER_STETHOSCOPES = ", other stethoscopes (simulated)"  # after a set's name
NOT_LUNGS = "not-lungs"
TEXT = ["set", "added", "reasons", "failure", "codec"]  # columns that stay text when read
KEEP_FINDINGS = "keep_findings"  # in place of a codec's name
