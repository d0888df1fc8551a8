"""Add faint sounds of known shape to a recording, and look for them again after a codec. No model is asked.

Everything is measured after whitening, so a level means the same under any stethoscope and any breath.

- Whitening: 128 taps flatten the background's median spectrum from 100 to 1,800 Hz.
- Crackle: two cycles that slow down. The first half-cycle and the whole last 0.7 and 5 ms if fine, or 1.5
  and 10 ms if coarse, each ±15%.
- Pop: a tone of 200 to 900 Hz that decays in 1 to 3 ms.
- Wheeze: 300 ms at 200 to 800 Hz, gliding by up to 10%.
- Single sounds: one a second, with an energy of 15 dB over the whole background's variance.
- Breaths: the peaks, 2 s apart or more, of the background's power, after a median over 150 ms and a mean
  over 400 ms.
- Runs: 12 crackles about each peak, 40 ms apart, each moved by up to 17 ms. Each stands 15 dB over the
  breath within 125 ms of it, by the median of its matched filter's response.
- Invented: a matched filter responds as strongly as to an added sound, and over twice as strongly as it did
  within 5 ms of there before the codec.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy import fft, ndimage, signal

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.scoring.energy import EnergyMeter
from lungpress.scoring.fidelity import SCORING_RATE as RATE

STANDARD_LEVEL_DB = 15.0  # a matched filter sees 5.6 standard deviations
TAPS, BAND_HZ, OVERSAMPLING = 128, (100, 1800), 16
MARGIN = RATE // 10  # between a sound and the edges of its second; also how near two events count as one
RUN_CRACKLES, RUN_SPACING, RUN_JITTER = 12, 40 * RATE // 1000, 17 * RATE // 1000

_SURROUND = RATE // 8  # on each side of a crackle of a run: the breath that sets its level
_BLOCK = 8192  # of the search for invented sounds. Short transforms stay in the processor's cache


def crackle(rng: np.random.Generator, *, deflection_ms: float, duration_ms: float) -> Array:
    """Two cycles that slow down. The first half-cycle lasts the initial deflection width."""
    deflection, duration = np.array([deflection_ms, duration_ms]) * rng.uniform(0.85, 1.15, 2)
    t = np.linspace(0, 1, round(duration / 1000 * RATE * OVERSAMPLING))
    wave = np.sin(4 * np.pi * t ** (np.log(1 / 4) / np.log(deflection / duration)))
    wave *= rng.choice([-0.5, 0.5]) * (1 + np.cos(2 * np.pi * (np.sqrt(t) - 0.5)))
    return resample(np.pad(wave, 16 * OVERSAMPLING), from_hz=RATE * OVERSAMPLING, to_hz=RATE)


def pop(rng: np.random.Generator) -> Array:
    """A damped tone of 200 to 900 Hz, which falls by a factor of e in 1 to 3 ms."""
    t = np.arange(round(0.015 * RATE * OVERSAMPLING)) / RATE / OVERSAMPLING
    wave = (
        rng.choice([-1, 1])
        * np.sin(2 * np.pi * rng.uniform(200, 900) * t)
        * np.exp(-t / rng.uniform(1e-3, 3e-3))
    )
    return resample(np.pad(wave, 16 * OVERSAMPLING), from_hz=RATE * OVERSAMPLING, to_hz=RATE)


def wheeze(rng: np.random.Generator) -> Array:
    """300 ms of one tone that glides a little."""
    t, hz = np.arange(round(0.3 * RATE)) / RATE, rng.uniform(200, 800)
    return signal.chirp(t, hz, t[-1], hz * rng.uniform(0.9, 1.1)) * signal.windows.tukey(len(t), 0.3)


SOUNDS: dict[str, Callable[[np.random.Generator], Array]] = {
    "fine": partial(crackle, deflection_ms=0.7, duration_ms=5),
    "coarse": partial(crackle, deflection_ms=1.5, duration_ms=10),
    "wheeze": wheeze,
}
RUNS = {"run_pop": pop, "run_fine": SOUNDS["fine"]}
KINDS = [*RUNS, *SOUNDS]


def whitening_filter(background: Array) -> Array:
    """Taps that flatten the background's median spectrum within the band, and give it a variance of 1."""
    hz, _, spectra = signal.spectrogram(background, RATE, "hann", TAPS, TAPS // 2)
    power = np.median(spectra, axis=1)  # Welch's median, which `signal.welch` takes 30 times as long to give
    gain = ((hz >= BAND_HZ[0]) & (hz <= BAND_HZ[1])) / np.sqrt(power + 1e-5 * power.max() + 1e-30)
    taps = np.fft.fftshift(np.fft.irfft(gain)) * signal.get_window("hann", TAPS)
    return taps / signal.oaconvolve(background, taps, "same").std()


@dataclass(frozen=True)
class Mixed:
    """A background with `sounds` added, each from its sample of `places`."""

    samples: Array
    sounds: list[Array]
    places: list[int]
    whitening: Array

    @cached_property
    def filters(self) -> list[Array]:
        """`filters[i]`, from sample `starts[i]`, whitens too. Sound i alone gives it a response of 1."""
        return [np.correlate(white, self.whitening, "full") / (white @ white) for white in self._white]

    @property
    def starts(self) -> list[int]:
        return [place - (TAPS - 1) for place in self.places]

    def kept(self, output: Array) -> int:
        """The sounds whose matched filter's response is between half and twice what it was."""
        return _within(self._matched(output), self._before[0], factor=2)

    def kept_by_energy(self, output: Array) -> int:
        """The same bounds, squared, on the energy by which each stands out in time and frequency."""
        return _within(self._meter(output), self._before[1], factor=4)

    def invented(self, output: Array) -> int:
        """The moments at which a filter responds as to a sound, and over twice as much as it did there."""
        after = self._responses(output)
        strong = np.flatnonzero(after >= 1)
        strong = strong[after.flat[strong] > 2 * self._near.flat[strong]]
        found = np.zeros(after.shape[1], np.float32)
        np.maximum.at(found, strong % len(found), after.flat[strong])
        return len(signal.find_peaks(found[: len(output)], height=1, distance=MARGIN)[0])

    @cached_property
    def _white(self) -> list[Array]:
        return [np.convolve(sound, self.whitening) for sound in self.sounds]

    @cached_property
    def _meter(self) -> EnergyMeter:
        return EnergyMeter(self._white, self.places, self.whitening)

    @cached_property
    def _before(self) -> tuple[Array, Array]:
        return self._matched(self.samples), self._meter(self.samples)

    def _matched(self, audio: Array) -> Array:
        pairs = zip(self.starts, self.filters, strict=True)
        return np.array([audio[start : start + len(taps)] @ taps for start, taps in pairs])

    @cached_property
    def _near(self) -> Array:
        return ndimage.maximum_filter1d(self._responses(self.samples), RATE // 100)

    @cached_property
    def _spectra(self) -> Array:
        """Of each filter, reversed and centred. Every codec's output meets the same ones."""
        centred = [
            np.roll(np.pad(taps[::-1], (0, _BLOCK - len(taps))), -((len(taps) - 1) // 2))
            for taps in self.filters
        ]
        return fft.rfft(np.array(centred, np.float32))

    def _responses(self, audio: Array) -> Array:
        """`(filters, frames and a few more)`, by overlap and save."""
        edge = max(map(len, self.filters)) // 2 + 1
        step = _BLOCK - 2 * edge
        padded = np.pad(audio.astype(np.float32), (edge, edge + -len(audio) % step))
        responses = np.empty((len(self.filters), len(padded) - 2 * edge), np.float32)
        for start in range(0, len(audio), step):
            block = fft.irfft(self._spectra * fft.rfft(padded[start : start + _BLOCK]))
            np.abs(block[:, edge:-edge], out=responses[:, start : start + step])
        return responses


def add_sounds(background: Array, kind: str, *, level_db: float, rng: np.random.Generator) -> Mixed:
    """One of `SOUNDS` in each second, or one of `RUNS` in each breath.

    `level_db` is a whitened sound's energy over the whitened background's variance: that of the whole
    recording for a single sound, and that of the breath around it for a crackle of a run.
    """
    whitening, samples = whitening_filter(background), background.copy()
    placed = _runs(background, whitening, kind, rng) if kind in RUNS else _singles(len(background), kind, rng)
    sounds, places = [], []
    for sound, place, deviation in placed:
        sounds.append(
            sound * deviation * 10 ** (level_db / 20) / np.linalg.norm(np.convolve(sound, whitening))
        )
        samples[place : place + len(sound)] += sounds[-1]
        places.append(place)
    gain = 0.9 / np.abs(samples).max()
    return Mixed(
        np.round(samples * gain * 32768) / 32768, [gain * each for each in sounds], places, whitening
    )


def breaths(white: Array) -> Array:
    """The samples, 2 s apart or more, at which whitened audio is loudest. A median keeps knocks out of it."""
    step = RATE // 100
    power = (white[: len(white) // step * step] ** 2).reshape(-1, step).mean(axis=1)
    smooth = ndimage.uniform_filter1d(ndimage.median_filter(power, 15), 40)
    return signal.find_peaks(smooth, distance=200)[0] * step + step // 2


def _singles(frames: int, kind: str, rng: np.random.Generator) -> Iterator[tuple[Array, int, float]]:
    for second in range(frames // RATE):
        sound = SOUNDS[kind](rng)
        yield sound, second * RATE + int(rng.integers(MARGIN, RATE - MARGIN - len(sound))), 1


def _runs(
    background: Array, whitening: Array, kind: str, rng: np.random.Generator
) -> Iterator[tuple[Array, int, float]]:
    white = signal.oaconvolve(background, whitening)
    offsets = (np.arange(RUN_CRACKLES) - (RUN_CRACKLES - 1) / 2) * RUN_SPACING
    for peak in breaths(white[TAPS // 2 :]):
        for place in (peak + offsets + rng.uniform(-RUN_JITTER, RUN_JITTER, RUN_CRACKLES)).astype(int):
            sound = RUNS[kind](rng)
            shape = np.convolve(sound, whitening)
            if _SURROUND <= place <= len(background) - _SURROUND - len(shape):
                around = white[place - _SURROUND : place + _SURROUND + len(shape)]
                responses = np.correlate(around, shape / np.linalg.norm(shape))
                if (deviation := np.median(np.abs(responses)) / 0.6745) > 1e-6:  # not in digital silence
                    yield sound, int(place), float(deviation)


def _within(after: Array, before: Array, *, factor: float) -> int:
    return int(((after * before >= before**2 / factor) & (np.abs(after) <= factor * np.abs(before))).sum())
