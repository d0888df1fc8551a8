"""One channel for an analysis. A mean could cancel two, or mix a chest with a room's microphone."""

import numpy as np

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError

_DEAD = 10 ** (-40 / 20)  # of the loudest channel's deviation


def choose_channel(samples: Array, channel: int | None = None) -> int:
    """Counted from 1: `channel`, or else the first of `(frames, channels)` that is not dead."""
    count = samples.shape[1]
    if channel is None:
        levels = samples.std(axis=0) if count > 1 else np.ones(1)
        return int(np.argmax(levels >= _DEAD * levels.max())) + 1
    if isinstance(channel, bool) or not isinstance(channel, int | np.integer) or not 1 <= channel <= count:
        raise LungpressError(f"There is no channel {channel!r}. Choose one from 1 to {count}.")
    return int(channel)


def one_channel(samples: Array, channel: int | None = None) -> Array:
    """`(frames,)`, from that or from `(frames, channels)`."""
    columns = samples.reshape(len(samples), -1)
    return columns[:, choose_channel(columns, channel) - 1]


def channel_notice(samples: Array) -> str | None:
    """Which channel is used when none is chosen, if they differ."""
    if (samples == samples[:, :1]).all():
        return None
    return f"has {samples.shape[1]} channels that differ, and only channel {choose_channel(samples)} is used."
