"""The bytes of one channel of one block: settings, layout, points and envelope in one range-coded run."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lungpress.arrays import Array
from lungpress.codecs.lung.envelope import Activity, code_levels, measure_activity
from lungpress.codecs.lung.fill import predict_noise, rebuild
from lungpress.codecs.lung.layout import Layout, code_layout
from lungpress.codecs.lung.model import Model
from lungpress.codecs.lung.rangecoder import code_bits, finish_writing, start_reading, start_writing
from lungpress.codecs.lung.spectrum import STRIPS, code_points
from lungpress.errors import LungpressError

STEPS_AN_OCTAVE = 128
STEP_OF_ONE = 1 << 14

_MODE, _MODE_BITS = 0, 3


class Fields(NamedTuple):
    """The numbers that open a payload. docs/format.md gives their meaning."""

    step: int
    strips: int
    bend: int
    noise_price: int


_FIELD_BITS = Fields(step=15, strips=6, bend=4, noise_price=4)


@dataclass(frozen=True)
class Content:
    """All that a payload holds, as integers."""

    fields: Fields
    layout: Layout
    points: Array
    scales: Array
    activity: Activity
    levels: Array

    def coefficients(self, *, seed: int, lowest: float, model: Model) -> Array:
        """The MDCT coefficients. Noise is seeded by `seed` and starts at `lowest`, a share of the spectrum."""
        fields = self.fields
        noise = predict_noise(self.levels, self.activity, self.layout, fields.noise_price, model)
        values = rebuild(self.points, self.scales, noise, self.layout, seed=seed, lowest=lowest, model=model)
        return expand(values, fields.bend) * step_size(fields.step)


def step_size(step: int) -> float:
    return 2 ** ((step - STEP_OF_ONE) / STEPS_AN_OCTAVE)


def compand(values: Array, bend: int) -> Array:
    """Shrink large values, so that a step grows with them and quiet sounds get a finer one."""
    power = 1 - bend / 32
    return values if bend == 0 else np.copysign((1 + np.abs(values)) ** power - 1, values) / power


def expand(values: Array, bend: int) -> Array:
    """Undo `compand`."""
    power = 1 - bend / 32
    return values if bend == 0 else np.copysign((1 + np.abs(values) * power) ** (1 / power) - 1, values)


def write_payload(
    fields: Fields, layout: Layout, points: Array, errors: Array, *, coding_rate: int, model: Model
) -> tuple[bytes, Content]:
    """Code `points`, and the envelope that best trades `errors` against bits."""
    coder, data = start_writing(), np.zeros(12 * len(points), np.uint8)  # no point takes 96 bits
    for bits, number in zip((_MODE_BITS, *_FIELD_BITS), (_MODE, *fields), strict=True):
        code_bits(coder, data, bits, number)
    code_layout(coder, data, len(points), model, layout)
    content = _code_spectrum(coder, data, fields, layout, points, errors, coding_rate, model)
    return finish_writing(coder, data), content


def read_payload(payload: bytes, length: int, *, coding_rate: int, model: Model) -> Content:
    """Decode `length` coefficients. Any bytes decode to something, unless they name a later mode."""
    coder, data = start_reading(payload)
    if (mode := code_bits(coder, data, _MODE_BITS, 0)) != _MODE:
        raise LungpressError(f"uses coding mode {mode}, which this version lacks. Upgrade lungpress.")
    fields = Fields(*(code_bits(coder, data, bits, 0) for bits in _FIELD_BITS))
    layout = code_layout(coder, data, length, model)
    return _code_spectrum(coder, data, fields, layout, np.zeros(length, np.int32), None, coding_rate, model)


def _code_spectrum(
    coder: Array,
    data: Array,
    fields: Fields,
    layout: Layout,
    points: Array,
    errors: Array | None,
    coding_rate: int,
    model: Model,
) -> Content:
    strips = min(fields.strips, STRIPS)
    scales = code_points(coder, data, points, layout, strips=strips, coding_rate=coding_rate, model=model)
    activity = measure_activity(points, layout)
    return Content(
        fields, layout, points, scales, activity, code_levels(coder, data, activity, model, errors)
    )
