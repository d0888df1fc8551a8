"""A seeded synthetic cohort, written in the ICBHI layout with a labels table beside it."""

import csv
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import soundfile
from pydantic import Field

from lungpress.base.seeds import named_rng
from lungpress.datasets.base import Dataset
from lungpress.datasets.icbhi import DEMOGRAPHIC_FILES, DIAGNOSIS_FILES, SPLIT_FILES, read_icbhi
from lungpress.datasets.manifest import SYNTHETIC_MARKER, Manifest
from lungpress.datasets.synthesis import Chest, Stethoscope, record

SITES = ("Al", "Ar", "Pl", "Pr", "Ll", "Lr")
COLUMNS = ("file", "patient", "label", "device", "site", "age", "sex", "side", "annotations")


@dataclass(frozen=True)
class _Condition:
    """Means for a diagnosis. They overlap, and device and age lean with them, as in real collections."""

    ages: tuple[int, int]
    device_shares: tuple[float, float, float]
    cycle_seconds: float
    inspiration_share: float
    breath_corner_hz: float
    crackle_chance: float
    wheeze_chance: float


_CONDITIONS = {
    "COPD": _Condition((45, 90), (0.6, 0.25, 0.15), 3.5, 0.34, 260, 0.25, 0.55),
    "Healthy": _Condition((8, 65), (0.15, 0.65, 0.2), 3.1, 0.44, 310, 0.04, 0.03),
    "Pneumonia": _Condition((10, 85), (0.2, 0.2, 0.6), 2.5, 0.43, 360, 0.65, 0.12),
}


class Demo(Dataset):
    """The cohort's size. Another seed gives other patients and other stethoscopes: a second hospital."""

    seed: int = Field(0, ge=0)
    copd_patients: int = Field(16, ge=0, le=300)
    healthy_patients: int = Field(9, ge=0, le=300)
    pneumonia_patients: int = Field(6, ge=0, le=300)
    recordings_per_copd_patient: int = Field(3, ge=1, le=len(SITES))
    seconds: float = Field(12.0, ge=2, le=600)

    def load(self, *, workspace: Path, downloads: Path) -> Manifest:
        self.write(workspace)
        copy = f"demo-{self.seed}" if self.seed else "demo"
        return replace(read_icbhi(workspace), name="demo", copy=copy)

    def write(self, folder: Path) -> None:
        """Write WAV files, their annotations, the ICBHI side files and `labels.csv` into `folder`."""
        folder.mkdir(parents=True, exist_ok=True)
        (folder / SYNTHETIC_MARKER).write_text("These recordings are synthetic. No person was recorded.\n")
        counts = zip(
            _CONDITIONS, (self.copd_patients, self.healthy_patients, self.pneumonia_patients), strict=True
        )
        cohort = [(diagnosis, index) for diagnosis, count in counts for index in range(count)]
        rows = [
            row for number, who in enumerate(cohort, 101) for row in self._write_patient(folder, number, *who)
        ]
        with (folder / "labels.csv").open("w", newline="") as file:
            table = csv.DictWriter(file, COLUMNS)
            table.writeheader()
            table.writerows(rows)
        side_files = {
            DIAGNOSIS_FILES[0]: "{patient}\t{label}\n",
            DEMOGRAPHIC_FILES[0]: "{patient}\t{age}\t{sex}\tNA\tNA\tNA\n",
            SPLIT_FILES[0]: "{stem}\t{side}\n",
        }
        for name, line in side_files.items():
            lines = dict.fromkeys(line.format(stem=Path(row["file"]).stem, **row) for row in rows)
            (folder / name).write_text("".join(lines))

    def _write_patient(self, folder: Path, number: int, diagnosis: str, index: int) -> list[dict[str, str]]:
        rng = named_rng(self.seed, "patient", diagnosis, index)
        condition = _CONDITIONS[diagnosis]
        chest = _draw_chest(condition, rng)
        device = _stethoscopes(self.seed)[rng.choice(3, p=condition.device_shares)]
        person = {
            "patient": str(number),
            "label": diagnosis,
            "device": device.name,
            "age": str(rng.integers(*condition.ages)),
            "sex": "FM"[rng.integers(2)],
            "side": "test" if index % 5 in (1, 3) else "train",
        }
        sites = list(rng.permutation(SITES)[: self.recordings_per_copd_patient if diagnosis == "COPD" else 1])
        if len(sites) > 1 and index % 2 == 0:
            sites[0] = "Tc"
        rows = []
        for site in sites:
            samples, cycles = record(chest, device, seconds=self.seconds, tracheal=site == "Tc", rng=rng)
            path = folder / f"{number}_1b1_{site}_sc_{device.name}.wav"
            soundfile.write(path, samples, device.sample_rate, subtype="PCM_16")
            lines = (
                f"{start}\t{end}\t{crackles:d}\t{wheezes:d}\n" for start, end, crackles, wheezes in cycles
            )
            path.with_suffix(".txt").write_text("".join(lines))
            rows.append({"file": path.name, "site": site, "annotations": f"{path.stem}.txt", **person})
        return rows


def _stethoscopes(seed: int) -> list[Stethoscope]:
    rng = named_rng(seed, "stethoscopes")
    designs = (("SyntheticA", 8000, 15, 1500), ("SyntheticB", 4000, 40, 900), ("SyntheticC", 4000, 25, 600))
    return [
        Stethoscope(
            name,
            rate,
            low_hz=low * rng.uniform(0.7, 1.4),
            high_hz=high * rng.uniform(0.8, 1.2),
            resonance_hz=rng.uniform(120, 500),
            noise_level=rng.uniform(0.01, 0.04),
        )
        for name, rate, low, high in designs
    ]


def _draw_chest(condition: _Condition, rng: np.random.Generator) -> Chest:
    severity = rng.uniform(0.3, 1.5)
    return Chest(
        cycle_seconds=condition.cycle_seconds * rng.lognormal(0, 0.15),
        inspiration_share=condition.inspiration_share * rng.lognormal(0, 0.1),
        expiration_level=rng.uniform(0.25, 0.6),
        breath_corner_hz=condition.breath_corner_hz * rng.lognormal(0, 0.15),
        crackle_chance=condition.crackle_chance * severity,
        crackle_hz=rng.uniform(200, 550),
        wheeze_chance=condition.wheeze_chance * severity,
        wheeze_hz=rng.uniform(180, 600),
        heart_bpm=rng.uniform(55, 100),
        heart_level=rng.uniform(1, 6),
    )
