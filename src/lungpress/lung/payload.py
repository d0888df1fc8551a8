"""One channel of one block: fields, layout, points, envelope and gains in one range-coded run."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.lung.bursts import SLOT, code_gains, gain_curve
from lungpress.lung.envelope import Activity, code_levels, measure_activity
from lungpress.lung.fill import dequantise, predict_noise
from lungpress.lung.layout import Layout, code_layout
from lungpress.lung.mdct import inverse_mdct
from lungpress.lung.rangecoder import code_fields, finish_writing, start_reading, start_writing
from lungpress.lung.spectrum import STRIPS, code_points
from lungpress.lung.tables import LungTables

STEPS_AN_OCTAVE = 128
STEP_OF_ONE = 1 << 14

_MODE = 0


class Fields(NamedTuple):
    """The numbers that open a payload. docs/format.md gives their meaning."""

    step: int
    strips: int
    bend: int
    noise_price: int


_WIDTHS = np.array([3, *Fields(step=15, strips=6, bend=4, noise_price=4)])  # the mode comes first


class Context(NamedTuple):
    """What a payload takes from outside. `lowest` is where the band starts, as a share of the spectrum."""

    block: int
    coding_rate: int
    lowest: float
    model: LungTables


@dataclass(frozen=True)
class Content:
    """All that a payload holds, as integers."""

    context: Context
    fields: Fields
    layout: Layout
    points: Array
    scales: Array
    activity: Activity
    levels: Array
    gains: Array

    def spectra(self) -> tuple[Array, Array]:
        """The MDCT coefficients, in steps, of what the points kept and of the noise before its gains."""
        block, _, lowest, model = self.context
        sizes = predict_noise(self.levels, self.activity, self.layout, self.fields.noise_price, model)
        kept, noise = dequantise(
            self.points, self.scales, sizes, self.layout, seed=block, lowest=lowest, model=model
        )
        places = np.flatnonzero(self.points != 0)  # far quicker on booleans
        kept[places] = expand(kept[places], self.fields.bend)
        return kept, noise

    def waveforms(self) -> list[Array]:
        """The two `spectra` as samples."""
        return [inverse_mdct(spectrum, *self.layout.in_samples()) for spectrum in self.spectra()]

    def samples(self) -> Array:
        kept, noise = self.waveforms()
        return (kept + noise * gain_curve(self.gains)) * step_size(self.fields.step)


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
    context: Context,
    fields: Fields,
    layout: Layout,
    points: Array,
    errors: Array,
    choose_gains: Callable[[Content], Array],
) -> tuple[bytes, Content]:
    """Code `points`, the envelope that best trades `errors` against bits, and the gains chosen given both."""
    coder, data = start_writing(), np.zeros(12 * len(points), np.uint8)  # no point takes 96 bits
    code_fields(coder, data, _WIDTHS, np.array([_MODE, *fields]))
    code_layout(coder, data, len(points), context.model, layout)
    content = _code_spectrum(coder, data, context, fields, layout, points, errors)
    content.gains[:] = choose_gains(content)
    code_gains(coder, data, context.model.gain_tables, content.gains)
    return finish_writing(coder, data), content


def read_payload(context: Context, payload: bytes, length: int) -> Content:
    """Decode `length` coefficients. Any bytes decode to something, unless they name a later mode."""
    coder, data = start_reading(payload)
    code_fields(coder, data, _WIDTHS, numbers := np.zeros_like(_WIDTHS))
    mode, fields = numbers[0], Fields(*numbers[1:].tolist())
    if mode != _MODE:
        raise LungpressError(
            f"Block {context.block} uses coding mode {mode}, which this version lacks. Upgrade lungpress."
        )
    layout = code_layout(coder, data, length, context.model)
    content = _code_spectrum(coder, data, context, fields, layout, np.zeros(length, np.int32), None)
    code_gains(coder, data, context.model.gain_tables, content.gains)
    return content


def _code_spectrum(
    coder: Array,
    data: Array,
    context: Context,
    fields: Fields,
    layout: Layout,
    points: Array,
    errors: Array | None,
) -> Content:
    model, strips = context.model, min(fields.strips, STRIPS)
    scales = code_points(
        coder, data, points, layout, strips=strips, coding_rate=context.coding_rate, model=model
    )
    activity = measure_activity(points, layout)
    levels = code_levels(coder, data, activity, model, errors)
    return Content(
        context, fields, layout, points, scales, activity, levels, np.zeros(len(points) // SLOT, np.int64)
    )
