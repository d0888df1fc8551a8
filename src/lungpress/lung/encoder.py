"""Choose what to write for one channel of one block, at a given step.

Nothing here is part of the format. The constants were chosen on training patients.
"""

from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.bursts import band_powers, choose_gains
from lungpress.lung.envelope import level_errors
from lungpress.lung.layout import SHORTEST, choose_layout
from lungpress.lung.mdct import mdct
from lungpress.lung.payload import (
    STEPS_AN_OCTAVE,
    Content,
    Context,
    Fields,
    compand,
    step_size,
    write_payload,
)
from lungpress.lung.rangecoder import bytes_written, start_writing
from lungpress.lung.spectrum import STRIPS, code_points
from lungpress.lung.trellis import CLASSES_AN_OCTAVE, LARGEST_SCALE, quantise

_REUSE_SCALES, _REUSE_GAINS = STEPS_AN_OCTAVE // 2, STEPS_AN_OCTAVE // 8  # while the step moves by less

# How waveform error is traded against the levels of quiet sounds. Sizes are in steps.
_BIT_PRICE = 0.22  # in squared error
_LAYOUT_THRESHOLD = 0.9
_ENVELOPE_WEIGHT, _ENVELOPE_AHEAD = 0.2, 0.3
_GAIN_WEIGHT = 0.4
_FLOOR_DB = -54  # about the signal's mean power: levels far under it matter little
_BEND, _NOISE_PRICE = 4, 7


class Draft(NamedTuple):
    payload: bytes
    content: Content
    values: Array  # the coefficients in steps, companded and not yet quantised


class BlockCoder:
    """One block, transformed once for steps near `step`, and then quantised at one step after another.

    The search for points needs their scales, which depend on the points. So each draft borrows the scales
    of the one before, and the first those of plain rounding.
    """

    def __init__(self, samples: Array, context: Context, step: int, *, level: float) -> None:
        self.samples, self._context = samples, context
        self._floor = level * 10 ** (_FLOOR_DB / 20)
        self._layout = choose_layout(
            samples, threshold=_LAYOUT_THRESHOLD * step_size(step), model=context.model
        )
        sizes, overlaps = self._layout.in_samples()
        self._coefficients = mdct(samples, sizes, overlaps)
        strips = np.tile(np.arange(STRIPS, dtype=np.int8), len(sizes))
        self._strip_of = np.repeat(strips, np.repeat(sizes // SHORTEST, STRIPS))
        self._scales = self._gains = np.empty(0)
        self._scales_step = self._gains_step = -np.inf

    def rehearse(self, step: int) -> int:
        """Code the points of plain rounding, to learn their scales. Return the bytes that they took."""
        values, strips = self._scaled(step)
        rounded = (np.rint(values) * (np.abs(values) > 1)).astype(np.int32)
        coder, nowhere, (_, rate, _, model) = start_writing(), np.empty(0, np.uint8), self._context
        self._scales = code_points(
            coder, nowhere, rounded, self._layout, strips=strips, coding_rate=rate, model=model
        )
        self._scales_step = step
        return bytes_written(coder)

    def draft(self, step: int, *, thrift: float = 1.0) -> Draft:
        """Write a payload. A `thrift` above 1 spends that much less readily on the noise's levels."""
        if abs(step - self._scales_step) > _REUSE_SCALES:
            self.rehearse(step)
        values, strips = self._scaled(step)
        shift = round((self._scales_step - step) * CLASSES_AN_OCTAVE / STEPS_AN_OCTAVE)
        scales = np.where(self._strip_of < strips, np.clip(self._scales + shift, 0, LARGEST_SCALE), -1)
        points = quantise(values, scales, bit_price=_BIT_PRICE, model=self._context.model)
        floor = self._floor / step_size(step)
        errors = level_errors(values, points, self._layout, floor=floor, ahead=_ENVELOPE_AHEAD)
        errors *= _ENVELOPE_WEIGHT / thrift

        def gains(content: Content) -> Array:
            if thrift > 1 or abs(step - self._gains_step) > _REUSE_GAINS:
                powers = map(band_powers, (self.samples / step_size(step), *content.waveforms()))
                weight = _GAIN_WEIGHT / thrift
                self._gains = choose_gains(*powers, floor=floor**2, weight=weight, model=self._context.model)
                self._gains_step = step
            return self._gains

        fields = Fields(step, strips, _BEND, _NOISE_PRICE)
        payload, content = write_payload(self._context, fields, self._layout, points, errors, gains)
        self._scales, self._scales_step = content.scales, step
        return Draft(payload, content, values)

    def _scaled(self, step: int) -> tuple[Array, int]:
        """The values to quantise, and how many strips hold any worth coding."""
        values = compand((self._coefficients / step_size(step)).astype(np.float32), _BEND)
        return values, int(((np.abs(values) > 2) * (self._strip_of + 1)).max())
