"""Give each sample at its true time, or say where that could not be done."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from lungpress.audio.stream import BLOCK_SAMPLES, Notify, Unreadable
from lungpress.base.arrays import Array

Timed = tuple[float, Array]
"""A block of samples, after the time in seconds that its container gives it."""

_WINDOW = 8  # blocks on each side of a step
_LONGEST_GAP = 3600  # seconds. A longer one is taken for a damaged timestamp
_DRIFT_SECONDS, _DRIFT_SHARE = 0.25, 0.005  # a recorder's two clocks never quite agree


def on_time(
    timed: Iterable[Timed], sample_rate: int, notify: Notify, *, origin: float, tolerance: float
) -> Iterator[Array]:
    """The blocks, with silence wherever their times leap ahead and stay there.

    Browsers and phones stamp packets as they arrive, so times waver. A step counts only if it exceeds both
    `tolerance` and the wavering before it. No sample is ever dropped.
    """
    lags: deque[float] = deque(maxlen=_WINDOW)  # of the last blocks behind their times, in seconds
    done, shift = 0, origin
    for block, coming in _with_coming_lags(timed, sample_rate):
        lag, now = coming[0] - shift, done / sample_rate
        before = lags or [0.0]
        least = tolerance + max(before) - min(before)
        later = [each - shift for each in coming]
        step = min(later) - min(before, key=abs)
        if min(later) - max(before) > least:
            if step > _LONGEST_GAP:
                raise Unreadable(f"it is damaged: its timestamps leap by {step:,.0f} s at {now:.1f} s")
            notify(f"has no sound from {now:.2f} to {now + step:.2f} s, and silence stands in for it.")
            frames, most = round(step * sample_rate), BLOCK_SAMPLES // block.shape[1]
            for start in range(0, frames, most):
                yield np.zeros((min(most, frames - start), block.shape[1]))
            done, shift, lag = done + frames, shift + frames / sample_rate, lag - step
        elif min(before) - max(later) > least and lags:
            notify(
                f"has timestamps that go back by {-step:.2f} s at {now:.2f} s. All its sound is kept, "
                "so what follows may be that much late."
            )
            shift, lag = shift + step, lag - step
        lags.append(lag)
        done += len(block)
        yield block
    if lags and abs(drift := min(lags, key=abs)) > max(_DRIFT_SECONDS, _DRIFT_SHARE * done / sample_rate):
        seconds = done / sample_rate
        notify(f"has timestamps that span {seconds + drift:.2f} s, and {seconds:.2f} s of sound.")


def compare_lengths(stated: float, found: float, notify: Notify) -> bool:
    """Whether a header's length in seconds is the one that was found. If not, there is a notice."""
    if found != stated:
        cause = "was cut short or has lost a part" if found < stated else "was not closed by its recorder"
        style = ".2f" if abs(found - stated) > 0.01 else ".6f"
        notify(f"{cause}: its header gives {stated:{style}} s, and {found:{style}} s are read.")
    return found == stated


def notice_open_end(seconds: float, notify: Notify) -> None:
    notify(f"was cut short, or not closed by its recorder: the {seconds:.2f} s that are there are read.")


def _with_coming_lags(timed: Iterable[Timed], sample_rate: int) -> Iterator[tuple[Array, list[float]]]:
    """Each block, with how far its time and those of the next few are ahead of the samples before them."""

    def lagged() -> Iterator[Timed]:
        done = 0
        for time, block in timed:
            yield time - done / sample_rate, block
            done += len(block)

    waiting = deque(islice(rest := lagged(), _WINDOW))
    while waiting:
        yield waiting[0][1], [lag for lag, _ in waiting]
        waiting.popleft()
        waiting.extend(islice(rest, 1))
