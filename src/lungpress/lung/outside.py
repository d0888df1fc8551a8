"""Notice when much of what stands out in a recording lies outside the band that is kept."""

from collections.abc import Iterable, Iterator

import numpy as np

from lungpress.base.arrays import Array

_FRAME_SECONDS, _WATCHED_SECONDS = 0.05, 60
_RUMBLE_HZ, _BREATH_HZ = 25, 200
_MOST_ABOVE = 0.5  # of what stands out


class BandWatch:
    """Listens to the first minute of each channel as it passes."""

    def __init__(self, *, sample_rate: int, low_hz: float, high_hz: float) -> None:
        self._rate, self._low_hz, self._high_hz = sample_rate, low_hz, high_hz
        self._size = max(2, round(_FRAME_SECONDS * sample_rate))
        self._powers: list[Array] = []

    def watch(self, chunks: Iterable[Array]) -> Iterator[Array]:
        hz = np.fft.rfftfreq(self._size, 1 / self._rate)
        edges = [_RUMBLE_HZ, max(_RUMBLE_HZ, self._low_hz), _BREATH_HZ, self._high_hz]
        bands = (np.digitize(hz, np.minimum(edges, self._high_hz))[:, None] == np.arange(1, 5)).astype(float)
        window, held = np.hanning(self._size), None
        for chunk in chunks:
            if sum(map(len, self._powers)) < _WATCHED_SECONDS / _FRAME_SECONDS:
                held = chunk if held is None else np.concatenate([held, chunk])
                whole = len(held) // self._size * self._size
                frames, held = (
                    held[:whole].reshape(-1, self._size, held.shape[1]).swapaxes(1, 2),
                    held[whole:],
                )
                spectra = np.fft.rfft((frames - frames.mean(axis=2, keepdims=True)) * window)
                self._powers.append((spectra.real**2 + spectra.imag**2) @ bands)
            yield chunk

    def notices(self) -> list[str]:
        powers = np.concatenate(self._powers)[: round(_WATCHED_SECONDS / _FRAME_SECONDS)]
        found = (self._judge(channel) for channel in powers.swapaxes(0, 1) if channel.any())
        return list(dict.fromkeys(filter(None, found)))

    def _judge(self, powers: Array) -> str | None:
        """`powers` is `(frames, 4)`: under the band, in it under and over `_BREATH_HZ`, and above it."""
        median = np.sort(powers, axis=0)[len(powers) // 2]  # np.median would import numpy.ma, in 30 ms
        excess = np.maximum(powers - 2 * median, 0).sum(axis=0)
        above = excess[3] / max(excess.sum(), 1e-300)
        stands_out = excess.sum() > 0.1 * powers.sum()
        if (
            above if stands_out else powers[:, 3].sum() / powers.sum()
        ) > _MOST_ABOVE and self._rate > 2 * self._high_hz:
            return (
                f"Most of this sound lies above {self._high_hz:,g} Hz, and is not kept. "
                "To keep it, raise --coding-rate (coding_rate in Python)."
            )
        return None
