"""What the network says of each step of a recording."""

from typing import NamedTuple

import numpy as np

from lungpress.base.arrays import Array


class NetworkTracks(NamedTuple):
    """Each is `(steps,)`. All but the last two are logits."""

    crackles: Array
    wheezes: Array
    voice: Array  # talking or crying
    handling: Array  # rubbing or knocks
    breathing: Array  # a chest is heard hereabouts, in its pauses too
    cycle_start: Array
    poor: Array  # its mean over seconds says that an annotator would find no breath to label
    phase_cos: Array  # of the place within a cycle, with an angle of 0 at its start
    phase_sin: Array  # the pair is shorter than 1 where the network is unsure

    @property
    def sounds(self) -> Array:
        """`(steps, 2)`: crackles and wheezes."""
        return np.column_stack([self.crackles, self.wheezes])
