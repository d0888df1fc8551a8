"""Hold live mode to its targets on raw recordings: python -m benchmarks.lung_live ICBHI SPRSOUND KAUH.

ICBHI is a copy that has not been filtered. It scores test patients, so nothing may be chosen by it unless
--validation is given. That leaves out KAUH, which is all test. Exits with 1 on a miss.
"""

import argparse
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import signal

from benchmarks.detections import detection_table, load, read_split, train_panel
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.bench.added import mixtures
from lungpress.codecs.lung_packets import LungPackets
from lungpress.datasets.halves import spread
from lungpress.datasets.recognise import read_any
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.scoring.added_sounds import SOUNDS
from lungpress.scoring.fidelity import scoring_source, snr_db

KBPS, RECORDINGS, LOW_HZ = 4, 30, 25  # the recordings of each data set get added sounds
MIN_KEPT, MAX_INVENTED, MAX_LEVEL_DB = 0.9, 5, 1


def round_trip(samples: Array) -> Array:
    codec = LungPackets(KBPS)
    return codec.play(codec.send(samples, SAMPLE_RATE), SAMPLE_RATE, len(samples))


def recording_scores(path: Path) -> dict[str, float]:
    """The sounds invented in a file of each kind of single sound, and the level and SNR from `LOW_HZ` up."""
    source = scoring_source(load(path), SAMPLE_RATE, high_pass_hz=0)
    mixed = [each for _, each in mixtures(path.stem, source, kinds=SOUNDS)]
    sections = signal.butter(6, LOW_HZ, "highpass", fs=SAMPLE_RATE, output="sos")
    before, after = signal.sosfiltfilt(sections, [source, round_trip(source)])
    return {
        "minutes": len(mixed) * len(source) / SAMPLE_RATE / 60,
        "invented": sum(each.invented(round_trip(each.samples)) for each in mixed),
        "level_db": 10 * np.log10((after @ after) / (before @ before)),
        "snr_db": snr_db(before, after),
    }


def report_recordings(recordings: dict[str, pd.DataFrame]) -> tuple[float, float]:
    """Print a row for each data set. Returns the most invented in three minutes, and the worst level."""
    print("| Data | Minutes | Invented | In three minutes | Level, dB: mean, worst | SNR, dB |")
    print("|---" + "|--:" * 5 + "|")
    rates, levels = [], []
    for name, table in recordings.items():
        paths = list(map(Path, spread(table, RECORDINGS)["path"]))
        scores = pd.DataFrame(parallel_map(recording_scores, paths, label="Added sounds"))
        minutes, invented = scores["minutes"].sum(), scores["invented"].sum()
        rates.append(3 * invented / minutes)
        levels.append(max(scores["level_db"], key=abs))
        level, snr = f"{scores['level_db'].mean():+.2f}, {levels[-1]:+.2f}", scores["snr_db"].mean()
        print(f"| {name} | {minutes:.0f} | {invented} | {rates[-1]:.1f} | {level} | {snr:.1f} |")
    return max(rates), max(levels, key=abs)


def report_detections(table: pd.DataFrame) -> float:
    """Print a row for each detector and sound. Returns the lowest share of crackles kept."""
    print(
        "\nEach threshold gives 10% false alarms before the codec. An AUC near 0.5 means little but chance.\n"
    )
    print("| Data | Sound | Detector | AUC | Detections | Kept | New alarms, points | Change in AUC |")
    print("|---|---|---" + "|--:" * 5 + "|")
    for row in table.sort_values(["data", "sound"]).itertuples():
        print(
            f"| {row.data} | {row.sound} | {row.detector} | {row.auc:.2f} | {row.detections} |",
            f"{row.kept_share:.1%} | {100 * row.alarm_share:.1f} | {row.auc_change:+.3f} |",
        )
    return float(table.loc[table["sound"] == "crackle", "kept_share"].min())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("icbhi", "sprsound", "kauh"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--validation", action="store_true", help="score a third of the training patients")
    arguments = parser.parse_args()
    splits = [
        read_split(each, validation=arguments.validation) for each in (arguments.icbhi, arguments.sprsound)
    ]
    recordings = {split.name: split.recordings for split in splits}
    if not arguments.validation:
        recordings[arguments.kauh.name] = read_any(arguments.kauh).recordings
    patients = "validation" if arguments.validation else "test"
    print(f"Live at {KBPS} kbit/s, with no packet lost, on raw recordings of {patients} patients.")
    print(f"Level and SNR are from {LOW_HZ} Hz up.\n")
    invented, level = report_recordings(recordings)
    tables = (
        detection_table(split.scored, train_panel(split.training), {"live": round_trip}).assign(
            data=split.name
        )
        for split in splits
    )
    kept = report_detections(pd.concat(tables))
    verdicts = [
        ("Detected crackles kept", f"{kept:.1%}", f"{MIN_KEPT:.0%}", kept >= MIN_KEPT),
        ("Sounds invented in three minutes", f"{invented:.1f}", MAX_INVENTED, invented <= MAX_INVENTED),
        ("Change of level, dB", f"{level:+.2f}", f"±{MAX_LEVEL_DB}", abs(level) <= MAX_LEVEL_DB),
    ]
    print("\n| Measure | Worst | Target | |\n|---|--:|--:|---|")
    for measure, reached, target, is_met in verdicts:
        print(f"| {measure} | {reached} | {target} | {'met' if is_met else '**missed**'} |")
    return int(not all(is_met for *_, is_met in verdicts))


if __name__ == "__main__":
    sys.exit(main())
