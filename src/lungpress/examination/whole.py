"""Examine a recording, with the detector and the thresholds that ship."""

from collections.abc import Callable, Iterable

from lungpress.audio.resample import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from lungpress.base.arrays import Array
from lungpress.examination.hearing import hear
from lungpress.examination.results import Examination
from lungpress.examination.stored import shipped_thresholds
from lungpress.examination.usability import ADVICE, SILENCE
from lungpress.examination.verdict import conclude
from lungpress.lung.options import require_within
from lungpress.lung.source import Source
from lungpress.models.cycles.marks import Mark
from lungpress.models.cycles.model import MarkingModel
from lungpress.models.provenance import SHORTEST_SECONDS, require_a_breath
from lungpress.shipped import shipped_detector


def examine(samples: Array, sample_rate: int, channel: int | None = None) -> Examination:
    """Say whether floats, `(frames,)` or `(frames, channels)`, are a usable recording, and what is in it.

    It is not a diagnosis. One `channel` is heard, counted from 1: by default the first that has sound.
    """
    require_within("The sample rate in Hz", sample_rate, (MIN_SAMPLE_RATE, MAX_SAMPLE_RATE), whole=True)
    return examine_blocks(Source([samples], sample_rate), int(sample_rate), channel)


def examine_blocks(blocks: Iterable[Array], sample_rate: int, channel: int | None = None) -> Examination:
    """The same for `(frames, channels)` blocks, which are not kept."""
    detector = shipped_detector().detector
    return conclude(hear(blocks, sample_rate, detector, channel=channel), detector, shipped_thresholds())


def marks_by(model: MarkingModel, examination: Examination, samples: Callable[[], Array]) -> list[Mark]:
    """What `classify` gives. The detector that ships has made its marks already, with hum filtered out."""
    if model.model_dump() != shipped_detector().model_dump():
        return model.marks(samples())
    if examination.seconds < SHORTEST_SECONDS or ADVICE[SILENCE] in examination.reasons:
        require_a_breath(samples())
    return examination.marks
