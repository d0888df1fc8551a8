"""What the detector's search may choose from."""

from lungpress.models.cycles.training import DetectorSearch

SECTIONS = {"detect": DetectorSearch}
