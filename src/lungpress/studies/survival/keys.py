"""Names in the stages' tables that the report needs too."""

from lungpress.scoring.detections import ALWAYS_NORMAL as ALWAYS_NORMAL
from lungpress.scoring.detections import UNCOMPRESSED as UNCOMPRESSED

CYCLES = "cycles"  # the detector's question; every other question is a task
