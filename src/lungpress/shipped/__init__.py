"""The detector that ships. `make detector` replaces its file, which no stage that trains it depends on."""

from functools import cache
from pathlib import Path

from lungpress.models.model_file import load_model
from lungpress.models.network.model import TrackingModel

DETECTOR_FILE = Path(__file__).with_name("detector.json")


@cache
def shipped_detector() -> TrackingModel:
    model = load_model(DETECTOR_FILE)
    assert isinstance(model, TrackingModel)
    return model
