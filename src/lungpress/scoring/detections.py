"""What each detector of the panel still finds after each codec."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.models.cycles.labels import CRACKLES, WHEEZES
from lungpress.scoring.paired import Draws, Patients, estimate

UNCOMPRESSED, ALWAYS_NORMAL = "uncompressed", "always_normal"  # in place of a codec
FALSE_ALARMS = 0.1  # of the uncompressed cycles without a sound. It sets each detector's threshold
FLAGS = {"crackle": CRACKLES, "wheeze": WHEEZES}


@dataclass(frozen=True)
class Hearing:
    """One detector's chances of one sound, for the same cycles after each codec; NaN for one it lacks."""

    detector: str
    sound: str
    cycles: pd.DataFrame  # recording, group, device
    truth: Array
    chances: dict[str, Array]

    def heard(self, codec: str) -> Array:
        return ~np.isnan(self.chances[codec])

    def detections(self, codec: str) -> Array:
        """The true ones before the codec, of the cycles that it got."""
        return self.truth & self.found(UNCOMPRESSED) & self.heard(codec)

    def found(self, codec: str) -> Array:
        if codec == ALWAYS_NORMAL:
            return np.zeros_like(self.truth)
        threshold = np.quantile(self.chances[UNCOMPRESSED][~self.truth], 1 - FALSE_ALARMS, method="higher")
        return self.chances[codec] > threshold

    def kept(self, codec: str, patients: Patients, among: Array | bool = True) -> Draws:
        """The share of true detections that are still made."""
        right = self.detections(codec) & among
        return patients.ratio(right & self.found(codec), right)

    def new_alarms(self, codec: str, patients: Patients) -> Draws:
        """The share of cycles, rightly left alone before, that are flagged now."""
        quiet = ~self.truth & ~self.found(UNCOMPRESSED) & self.heard(codec)
        return patients.ratio(quiet & self.found(codec), quiet)


def hearings(chances: pd.DataFrame) -> Iterator[Hearing]:
    """From the stage's table. A sound needs cycles with it and cycles without."""
    for detector, rows in chances.groupby("detector", sort=False):
        codecs = {
            str(key): own for key, own in rows.set_index(["recording", "cycle"]).groupby("codec", sort=False)
        }
        codecs = {key: own.reindex(codecs[UNCOMPRESSED].index) for key, own in codecs.items()}
        cycles = codecs[UNCOMPRESSED].reset_index()
        for sound, flag in FLAGS.items():
            if 0 < (truth := cycles["label"].to_numpy() & flag > 0).mean() < 1:
                own = {codec: each[sound].to_numpy() for codec, each in codecs.items()}
                yield Hearing(
                    str(detector), sound, cycles, truth, own | {ALWAYS_NORMAL: np.zeros(len(truth))}
                )


def panel_table(heard: list[Hearing], patients: Patients) -> pd.DataFrame:
    """A row for each detector, sound and codec that got every cycle, with intervals."""
    rows: list[dict[str, Any]] = []
    for each in heard:
        before, area = each.found(UNCOMPRESSED), patients.auc(each.truth, each.chances[UNCOMPRESSED])
        about = {"sound": each.sound, "detector": each.detector, "cycles": each.truth.sum()}
        about |= {"detections": (before & each.truth).sum(), "auc_before": area[0]}
        rows += [
            {"codec": codec, **about}
            | estimate("kept", each.kept(codec, patients))
            | estimate("new_alarms", each.new_alarms(codec, patients))
            | estimate("kappa", patients.kappa(before, each.found(codec)))
            | estimate("auc_change", patients.auc(each.truth, chances) - area)
            for codec, chances in each.chances.items()
            if codec != UNCOMPRESSED and each.heard(codec).all()
        ]
    return pd.DataFrame(rows)
