"""Both judges' figures side by side: the share of each sound that each codec keeps, and what it makes up."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lungpress.scoring.added_sounds import STANDARD_LEVEL_DB
from lungpress.scoring.codecs import family
from lungpress.scoring.paired import Draws, Patients, estimate
from lungpress.studies.survival.answers import UNCOMPRESSED
from lungpress.studies.survival.detections import Hearing

WANTED_SHARE = 0.9
SHARES = {
    "added_fine": "Added fine crackles",
    "added_coarse": "Added coarse crackles",
    "added_wheeze": "Added wheezes",
    "detected_crackle": "Detected crackles",
    "detected_wheeze": "Detected wheezes",
}
MADE_UP = {
    "added_invented": "Invented a minute",
    "detected_crackle_alarms": "New crackle alarms",
    "detected_wheeze_alarms": "New wheeze alarms",
}


@dataclass(frozen=True)
class Tally:
    """One judge's. `rates` has each codec's mean kbit/s on what that judge heard; a floor has none."""

    measures: dict[str, dict[str, Draws]]  # by measure, then by codec
    rates: pd.Series
    counts: dict[str, int]  # of the sounds that a share is of


def added_findings(counts: pd.DataFrame, *, level_db: float = STANDARD_LEVEL_DB) -> Tally:
    measures: dict[str, dict[str, Draws]] = defaultdict(dict)
    totals, counts = {}, counts[counts["level_db"] == level_db]
    for codec, rows in counts.groupby("codec", sort=False):
        patients = Patients(rows["group"])
        for kind in rows["kind"].unique():
            added = rows["added"] * (rows["kind"] == kind)
            measures[f"added_{kind}"][str(codec)] = patients.ratio(rows["kept"] * (added > 0), added)
            totals[f"added_{kind}"] = int(added.sum())
        measures["added_invented"][str(codec)] = 60 * patients.ratio(rows["invented"], added)
    return Tally(measures, counts.groupby("codec")["kbps"].mean(), totals)


def detected_findings(heard: list[Hearing], rates: pd.Series, *, device: str | None = None) -> Tally:
    """Each figure is that of the detector which does worst on it."""
    measures: dict[str, dict[str, Draws]] = defaultdict(dict)
    cycles, totals = heard[0].cycles, dict[str, int]()
    patients, among = Patients(cycles["group"]), device is None or (cycles["device"] == device).to_numpy()
    for sound in dict.fromkeys(each.sound for each in heard):
        panel, name = [each for each in heard if each.sound == sound], f"detected_{sound}"
        totals[name] = min(int((each.truth & each.found(UNCOMPRESSED) & among).sum()) for each in panel)
        for codec in (codec for codec in panel[0].chances if codec != UNCOMPRESSED):
            measures[name][codec] = np.fmin.reduce([each.kept(codec, patients, among) for each in panel])
            if device is None:
                alarms = [each.new_alarms(codec, patients) for each in panel]
                measures[f"{name}_alarms"][codec] = np.fmax.reduce(alarms)
    return Tally(measures, rates, totals)


def kept_table(*judges: Tally) -> pd.DataFrame:
    """A row for each measure and codec."""
    rows = (
        {"measure": measure, "codec": codec, "family": family(codec), "kbps": judge.rates.get(codec)}
        | {"sounds": judge.counts.get(measure), **estimate("value", draws)}
        for judge in judges
        for measure, codecs in judge.measures.items()
        for codec, draws in codecs.items()
    )
    return pd.DataFrame(rows).astype({"kbps": float, "sounds": float})


def by_stethoscope(counts: pd.DataFrame, heard: list[Hearing], rates: pd.Series) -> Iterator[pd.DataFrame]:
    for device, rows in counts.groupby("device"):
        yield kept_table(added_findings(rows)).assign(device=device)
    for device in sorted(set(heard[0].cycles["device"])) if heard else ():
        yield kept_table(detected_findings(heard, rates, device=device)).assign(device=device)


def lowest_rates(kept: pd.DataFrame, *, column: str = "value") -> pd.DataFrame:
    """For each family and sound, the lowest rate from which every tried rate keeps `WANTED_SHARE`.

    It is NaN if there is none. `every_sound` is the highest of them.
    """
    kept = kept[kept["measure"].isin(SHARES) & kept["kbps"].notna() & kept[column].notna()]
    lowest = []
    for name, own in kept.groupby("family", sort=False):
        falling = own.sort_values("kbps", ascending=False).groupby("measure")
        rates = {key: rows["kbps"][(rows[column] >= WANTED_SHARE).cummin()].min() for key, rows in falling}
        tried = {"lowest_tried": own["kbps"].min(), "highest_tried": own["kbps"].max()}
        ordered = {key: rates[key] for key in SHARES if key in rates}
        lowest.append({"family": name, **ordered, "every_sound": np.max(list(rates.values())), **tried})
    return pd.DataFrame(lowest)
