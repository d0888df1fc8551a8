"""Names in the stages' tables that the report needs too."""

UNCOMPRESSED, ALWAYS_NORMAL = "uncompressed", "always_normal"
CYCLES = "cycles"  # the detector's question; every other question is a task
