"""Hold `.lung` to its targets on raw audio: python -m benchmarks.lung_targets ICBHI SPRSOUND HEARTS.

ICBHI is a copy that has not been filtered, and HEARTS a folder of heart recordings. It scores test patients,
so nothing may be chosen by it unless --validation is given. Exits with 1 on a miss.
"""

import argparse
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import signal

from benchmarks.detections import Split, detection_table, load, read_split, train_panel
from lungpress.audio.read import find_audio, read_mono
from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.bench.added import mixtures
from lungpress.codecs.lung_codec import LungCodec
from lungpress.datasets.halves import spread
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.scoring.added_sounds import RUNS
from lungpress.scoring.fidelity import prd_percent, scoring_source, snr_db
from lungpress.studies.compression_track.entries import entries_at
from lungpress.studies.compression_track.published import BYTES_A_SAMPLE, TRACK_RATE

DETECTIONS = {16: (98, 1), 4: (95, 3), 2: (88, 3)}
"""By the rate in kbit/s: the percent of true detections to keep, and the most points of new alarms."""
KBPS, RUNS_PERCENT, RUN_RECORDINGS, LEVEL_DB = 4, 90, 60, 1
RATIO, PRD_PERCENT = 256, 24
LOW_HZ, HEART_HIGH_HZ = 25, 400

Verdict = tuple[str, str, str, bool]  # the measure, what was reached, the target, and whether that is met


def round_trip(samples: Array, kbps: float = KBPS) -> Array:
    codec = LungCodec(kbps)
    return codec.decompress(codec.compress(samples, SAMPLE_RATE))[0]


def band_scores(path: Path, *, kbps: float = KBPS, high_hz: float | None = None) -> tuple[float, float]:
    """The change of level and the SNR, in dB, from `LOW_HZ` up."""
    edges, kind = ((LOW_HZ, high_hz), "bandpass") if high_hz else (LOW_HZ, "highpass")
    sections, source = signal.butter(6, edges, kind, fs=SAMPLE_RATE, output="sos"), load(path)
    before, after = signal.sosfiltfilt(sections, [source, round_trip(source, kbps)])
    return 10 * np.log10((after @ after) / (before @ before)), snr_db(before, after)


def run_counts(path: Path) -> list[tuple[str, int, int]]:
    """For each kind of run, the crackles added and kept."""
    mixed = mixtures(path.stem, scoring_source(load(path), SAMPLE_RATE, high_pass_hz=0), kinds=RUNS)
    return [(kind, len(each.places), each.kept(round_trip(each.samples))) for kind, each in mixed]


def track_scores(path: Path) -> tuple[float, float]:
    """The PRD and the ratio, as SPRSound's compression track takes them."""
    source, codec = read_mono(path, sample_rate=TRACK_RATE).astype(float), entries_at(RATIO)["lung"]
    data = codec.compress(source, TRACK_RATE)
    return prd_percent(source, codec.decompress(data)[0]), len(source) * BYTES_A_SAMPLE / len(data)


def detection_verdicts(table: pd.DataFrame) -> Iterator[Verdict]:
    for kbps, (min_kept, max_alarms) in DETECTIONS.items():
        rows = table[table["codec"] == str(kbps)].reset_index()
        worst = rows.loc[rows["kept_share"].idxmin()]
        reached = f"{worst.kept_share:.1%}: {worst.kept} of {worst.detections} ({_where(worst)})"
        yield f"Detections kept at {kbps} kbit/s", reached, f"{min_kept}%", 100 * worst.kept_share >= min_kept
        worst = rows.loc[rows["alarm_share"].idxmax()]
        reached = (
            f"{100 * worst.alarm_share:.1f} points: {worst.new_alarms} of {worst.quiet} ({_where(worst)})"
        )
        yield f"New alarms at {kbps} kbit/s", reached, f"{max_alarms}", 100 * worst.alarm_share <= max_alarms


def run_verdict(splits: Sequence[Split]) -> Verdict:
    rows = [
        (split.name, *row)
        for split in splits
        for found in parallel_map(run_counts, _paths(spread(split.recordings, RUN_RECORDINGS)), label="Runs")
        for row in found
    ]
    counts = pd.DataFrame(rows, columns=["data", "kind", "added", "kept"]).groupby(["data", "kind"]).sum()
    shares = (counts["kept"] / counts["added"]).sort_values()
    worst = counts.loc[shares.index[0]]
    reached = f"{shares.iloc[0]:.1%}: {worst.kept} of {worst.added} ({', '.join(shares.index[0])})"
    return (
        f"Faint crackles in runs, at {KBPS}",
        reached,
        f"{RUNS_PERCENT}%",
        100 * shares.iloc[0] >= RUNS_PERCENT,
    )


def level_verdict(name: str, paths: Sequence[Path]) -> Verdict:
    changes = np.array(list(parallel_map(band_scores, paths, label="Levels")))[:, 0]
    mean, worst = changes.mean(), changes[np.abs(changes).argmax()]
    reached = f"{mean:+.2f} dB, and {worst:+.2f} in the worst of {len(paths)} recordings"
    return (
        f"Level from {LOW_HZ} Hz up, at {KBPS}: {name}",
        reached,
        f"within {LEVEL_DB} dB",
        abs(worst) <= LEVEL_DB,
    )


def track_verdict(paths: Sequence[Path]) -> Verdict:
    prd, ratio = np.mean(list(parallel_map(track_scores, paths, label="Track")), axis=0)
    reached = f"{prd:.1f}% at {ratio:.0f}, on {len(paths)} recordings"
    return (
        f"PRD at a ratio of {RATIO}, tuned for the waveform",
        reached,
        f"{PRD_PERCENT}%",
        prd <= PRD_PERCENT,
    )


def print_detections(table: pd.DataFrame) -> None:
    print(
        "\nEach detector's threshold gives 10% false alarms before the codec. One with an AUC near 0.5\n"
        "detects little but chance. A cell has the true detections kept, the points of new alarms, and\n"
        "the change in AUC.\n"
    )
    print("| Data | Sound | Detector | AUC | Detections |", *(f"{kbps} kbit/s |" for kbps in DETECTIONS))
    print("|---|---|---" + "|--:" * (2 + len(DETECTIONS)) + "|")
    for key, rows in table.groupby(["data", "sound", "detector"]):
        cells = (
            f"{row.kept_share:.1%} / {100 * row.alarm_share:.1f} / {row.auc_change:+.3f} |"
            for row in rows.itertuples()
        )
        print(
            "|",
            *(f"{part} |" for part in (*key, f"{rows['auc'].iloc[0]:.2f}", rows["detections"].iloc[0])),
            *cells,
        )


def print_hearts(paths: Sequence[Path]) -> None:
    print(f"\nHearts, from {LOW_HZ} to {HEART_HIGH_HZ} Hz: the mean SNR in dB, with the lowest.\n")
    print("| Folder | Recordings |", *(f"{kbps} kbit/s |" for kbps in DETECTIONS))
    print("|---" + "|--:" * (1 + len(DETECTIONS)) + "|")
    for folder in sorted({path.parent for path in paths}):
        own = [path for path in paths if path.parent == folder]
        measures = (partial(band_scores, kbps=kbps, high_hz=HEART_HIGH_HZ) for kbps in DETECTIONS)
        snrs = (np.array(list(parallel_map(measure, own, label="Hearts")))[:, 1] for measure in measures)
        print(
            f"| {folder.name} | {len(own)} |", *(f"{each.mean():.1f} ({each.min():.1f}) |" for each in snrs)
        )


def _where(row: pd.Series) -> str:
    return f"{row.data}, {row.sound}s, {row.detector}"


def _paths(recordings: pd.DataFrame) -> list[Path]:
    return list(map(Path, recordings["path"]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("icbhi", "sprsound", "hearts"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--validation", action="store_true", help="score a third of the training patients")
    arguments = parser.parse_args()
    if not (hearts := find_audio(arguments.hearts)):
        parser.error(f"{arguments.hearts} has no recordings")
    splits = [
        read_split(each, validation=arguments.validation) for each in (arguments.icbhi, arguments.sprsound)
    ]
    codecs = {str(kbps): partial(round_trip, kbps=kbps) for kbps in DETECTIONS}
    table = pd.concat(
        detection_table(each.scored, train_panel(each.training), codecs).assign(data=each.name)
        for each in splits
    )
    verdicts = [
        *detection_verdicts(table),
        run_verdict(splits),
        *(level_verdict(each.name, _paths(each.recordings)) for each in splits),
        level_verdict(arguments.hearts.name, hearts),
        track_verdict(_paths(splits[1].recordings)),
    ]
    whose = "validation patients, whom the shipped network knows" if arguments.validation else "test patients"
    print(f"Raw recordings of {whose}. A row of detections or runs is the worst case.\n")
    print("| Measure | Reached | Target | |\n|---|---|---|---|")
    for *cells, is_met in verdicts:
        print("|", *(f"{cell} |" for cell in cells), "met |" if is_met else "**missed** |")
    print_detections(table)
    print_hearts(hearts)
    return int(not all(is_met for *_, is_met in verdicts))


if __name__ == "__main__":
    sys.exit(main())
