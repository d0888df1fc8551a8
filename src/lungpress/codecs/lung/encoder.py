"""Choose what to write for one channel of one block, at a given step.

Nothing here is part of the format. The constants were chosen on training patients.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lungpress.arrays import Array
from lungpress.codecs.lung.bursts import band_powers, choose_gains
from lungpress.codecs.lung.envelope import level_errors
from lungpress.codecs.lung.layout import SHORTEST, choose_layout
from lungpress.codecs.lung.payload import (
    STEPS_AN_OCTAVE,
    Content,
    Context,
    Fields,
    compand,
    step_size,
    write_payload,
)
from lungpress.codecs.lung.rangecoder import bytes_written, start_writing
from lungpress.codecs.lung.spectrum import STRIPS, code_points
from lungpress.codecs.lung.trellis import CLASSES_AN_OCTAVE, LARGEST_SCALE, quantise
from lungpress.transforms.mdct import mdct

_REUSE_SCALES, _REUSE_GAINS = STEPS_AN_OCTAVE // 2, STEPS_AN_OCTAVE // 8  # while the step moves by less


@dataclass(frozen=True)
class Tuning:
    """How the encoder trades waveform error against the levels of quiet sounds. Sizes are in steps."""

    bit_price: float = 0.36
    layout_threshold: float = 0.9
    envelope_weight: float = 0.2
    envelope_ahead: float = 0.3
    gain_weight: float = 0.6
    floor_db: float = -46.0  # about the signal's mean power: levels far under it matter little
    bend: int = 4
    noise_price: int = 7


def tuning_for(bits_a_sample: float) -> Tuning:
    return Tuning()


class Trial(NamedTuple):
    payload: bytes
    content: Content
    values: Array  # the coefficients in steps, companded and not yet quantised


class BlockCoder:
    """One block, transformed once for steps near `step`, and then quantised at one step after another.

    The search for points needs their scales, which depend on the points. So each attempt borrows the scales
    of the one before, and the first those of plain rounding.
    """

    def __init__(self, samples: Array, context: Context, step: int, *, tuning: Tuning, level: float) -> None:
        self.samples, self._context, self._tuning = samples, context, tuning
        self._floor = level * 10 ** (tuning.floor_db / 20)
        self._layout = choose_layout(
            samples, threshold=tuning.layout_threshold * step_size(step), model=context.model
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
        rounded = (np.rint(values) * (np.abs(values) > 1.1)).astype(np.int32)
        coder, nowhere, (_, rate, _, model) = start_writing(), np.empty(0, np.uint8), self._context
        self._scales = code_points(
            coder, nowhere, rounded, self._layout, strips=strips, coding_rate=rate, model=model
        )
        self._scales_step = step
        return bytes_written(coder)

    def attempt(self, step: int, *, thrift: float = 1.0) -> Trial:
        """Write a payload. A `thrift` above 1 spends that much less readily on the noise's levels."""
        if abs(step - self._scales_step) > _REUSE_SCALES:
            self.rehearse(step)
        tuning, (values, strips) = self._tuning, self._scaled(step)
        shift = round((self._scales_step - step) * CLASSES_AN_OCTAVE / STEPS_AN_OCTAVE)
        scales = np.where(self._strip_of < strips, np.clip(self._scales + shift, 0, LARGEST_SCALE), -1)
        points = quantise(values, scales, bit_price=tuning.bit_price, model=self._context.model)
        floor = self._floor / step_size(step)
        errors = level_errors(values, points, self._layout, floor=floor, ahead=tuning.envelope_ahead)
        errors *= tuning.envelope_weight / thrift

        def gains(content: Content) -> Array:
            if thrift > 1 or abs(step - self._gains_step) > _REUSE_GAINS:
                powers = map(band_powers, (self.samples / step_size(step), *content.waveforms()))
                weight = tuning.gain_weight / thrift
                self._gains = choose_gains(*powers, floor=floor**2, weight=weight, model=self._context.model)
                self._gains_step = step
            return self._gains

        fields = Fields(step, strips, tuning.bend, tuning.noise_price)
        payload, content = write_payload(self._context, fields, self._layout, points, errors, gains)
        self._scales, self._scales_step = content.scales, step
        return Trial(payload, content, values)

    def _scaled(self, step: int) -> tuple[Array, int]:
        """The values to quantise, and how many strips hold any worth coding."""
        values = compand((self._coefficients / step_size(step)).astype(np.float32), self._tuning.bend)
        return values, int(((np.abs(values) > 2) * (self._strip_of + 1)).max())
