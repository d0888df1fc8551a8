"""Both judges' figures side by side: the share of each sound that each codec keeps, and what it makes up."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lungpress.scoring.added_sounds import RUNS, STANDARD_LEVEL_DB
from lungpress.scoring.codecs import family
from lungpress.scoring.detections import Hearing
from lungpress.scoring.paired import Draws, Patients, estimate
from lungpress.studies.survival.keys import UNCOMPRESSED

MANY_ALARMS = 0.3  # of the cycles without a sound: a detection that such a codec keeps means little
SHARES = {
    "detected_crackle": "Detected crackles",
    "detected_wheeze": "Detected wheezes",
    "run_pop": "Pops in runs",
    "run_fine": "Fine crackles in runs",
    "added_fine": "Single fine crackles",
    "added_coarse": "Single coarse crackles",
    "added_wheeze": "Added wheezes",
}
MADE_UP = {
    "detected_crackle_alarms": "New crackle alarms",
    "detected_wheeze_alarms": "New wheeze alarms",
    "added_invented": "Invented a minute",
}


@dataclass(frozen=True)
class Tally:
    """One judge's."""

    measures: dict[str, dict[str, Draws]]  # by measure, then by codec
    heard: pd.DataFrame  # by codec: recordings, patients, and the mean kbps on them, which a floor lacks
    sounds: dict[tuple[str, str], int]  # for a measure and a codec, what the share is of

    @property
    def on_all(self) -> dict[str, dict[str, Draws]]:
        """The `measures` without the codecs judged on a few recordings, whose draws are not paired."""
        whole = self.heard.index[self.heard["recordings"] == self.heard["recordings"].max()]
        return {
            measure: {codec: draws for codec, draws in codecs.items() if codec in whole}
            for measure, codecs in self.measures.items()
        }


def added_findings(
    counts: pd.DataFrame, *, level_db: float = STANDARD_LEVEL_DB, column: str = "kept"
) -> Tally:
    measures: dict[str, dict[str, Draws]] = defaultdict(dict)
    sounds, counts = {}, counts[counts["level_db"] == level_db]
    for key, rows in counts.groupby("codec", sort=False):
        codec, patients = str(key), Patients(rows["group"])
        for kind in rows["kind"].unique():
            own, name = rows["kind"] == kind, kind if kind in RUNS else f"added_{kind}"
            measures[name][codec] = patients.ratio(rows[column] * own, rows["added"] * own)
            sounds[name, codec] = int(rows["added"][own].sum())
        if column == "kept" and (searched := rows["invented"].notna()).any():
            minutes = rows["seconds"] * searched / 60
            measures["added_invented"][codec] = patients.ratio(rows["invented"].fillna(0), minutes)
    heard = counts.groupby("codec").agg(
        recordings=("recording", "nunique"), patients=("group", "nunique"), kbps=("kbps", "mean")
    )
    return Tally(measures, heard, sounds)


def detected_findings(heard: list[Hearing], rates: pd.Series, *, device: str | None = None) -> Tally:
    """Each figure is that of the detector which does worst on it, and each count the detectors' least."""
    measures: dict[str, dict[str, Draws]] = defaultdict(dict)
    cycles, sounds = heard[0].cycles, {}
    patients, among = Patients(cycles["group"]), device is None or (cycles["device"] == device).to_numpy()
    codecs = [codec for codec in heard[0].chances if codec != UNCOMPRESSED]
    for sound in dict.fromkeys(each.sound for each in heard):
        panel, name = [each for each in heard if each.sound == sound], f"detected_{sound}"
        for codec in codecs:
            sounds[name, codec] = min(int((each.detections(codec) & among).sum()) for each in panel)
            measures[name][codec] = _worst([each.kept(codec, patients, among) for each in panel], np.fmin)
            if device is None:
                alarms = [each.new_alarms(codec, patients) for each in panel]
                measures[f"{name}_alarms"][codec] = _worst(alarms, np.fmax)
    counts = [cycles.loc[heard[0].heard(codec) & among, ["recording", "group"]].nunique() for codec in codecs]
    table = pd.DataFrame(counts, codecs).set_axis(["recordings", "patients"], axis=1)
    return Tally(measures, table.assign(kbps=rates), sounds)


def kept_table(*judges: Tally) -> pd.DataFrame:
    """A row for each measure and codec."""
    rows = []
    for judge in judges:
        heard = judge.heard.to_dict("index")
        rows += [
            {"measure": measure, "codec": codec, "family": family(codec), **heard[codec]}
            | {"sounds": judge.sounds.get((measure, codec)), **estimate("value", draws)}
            for measure in SHARES | MADE_UP
            for codec, draws in judge.measures.get(measure, {}).items()
        ]
    return pd.DataFrame(rows).astype({"kbps": float, "sounds": float})


def by_stethoscope(counts: pd.DataFrame, heard: list[Hearing], rates: pd.Series) -> Iterator[pd.DataFrame]:
    for device in sorted(set(heard[0].cycles["device"])) if heard else ():
        yield kept_table(detected_findings(heard, rates, device=device)).assign(device=device)
    for device, rows in counts.groupby("device"):
        yield kept_table(added_findings(rows)).assign(device=device)


def _worst(detectors: list[Draws], worse: np.ufunc) -> Draws:
    """A detector that has a value but too few patients for an interval leaves the worst without one too."""
    worst = worse.reduce(detectors)
    if any(not np.isnan(each[0]) and np.isnan(each[1:]).all() for each in detectors):
        worst[1:] = np.nan
    return worst
