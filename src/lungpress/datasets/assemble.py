"""Turn a reader's rows into a manifest."""

import hashlib
import os
from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from lungpress.audio.channels import channel_notice
from lungpress.audio.read import read_audio
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.datasets.manifest import CYCLE_COLUMNS, SYNTHETIC_MARKER, TEXT_COLUMNS, Manifest

_LATEST_SECONDS = 0.5  # past a recording's end, for labels that were rounded
_BRIEFEST_SECONDS = 0.02


def build_manifest(
    rows: list[dict[str, Any]],
    *,
    name: str,
    source: Path,
    cycles: Sequence[tuple[Any, ...]] = (),
    notes: Sequence[str] = (),
) -> Manifest:
    """Complete a reader's rows: read every recording once, and join patients who share audio."""
    table = pd.DataFrame(rows).sort_values("recording", ignore_index=True)
    table["path"] = table["path"].map(str)
    probes = list(parallel_map(_probe, list(table["path"]), label="Reading"))
    if problems := [probe for probe in probes if isinstance(probe, str)]:
        raise LungpressError(
            "\n".join([f"{len(problems)} of {len(table)} recordings cannot be read:", *problems])
        )
    table[["seconds", "rate", "digest", "notices"]] = pd.DataFrame(probes)
    cycle_table = pd.DataFrame(list(cycles), columns=CYCLE_COLUMNS)
    _check_times(table.set_index("recording"), cycle_table)
    notes = [*notes, *chain.from_iterable(table["notices"])]
    table["cycles"] = table["recording"].map(cycle_table["recording"].value_counts()).fillna(0).astype(int)
    table["group"] = _link_patients(table)
    table = table.reindex(columns=[*TEXT_COLUMNS, "age", "seconds", "cycles"])
    table[TEXT_COLUMNS] = table[TEXT_COLUMNS].astype(object).fillna("").astype(str)
    table = table.astype({"age": float, "seconds": float})
    copy = Path(os.path.normpath(source.absolute())).name.removesuffix(".zip")  # a link keeps its own name
    synthetic = any(
        (folder / SYNTHETIC_MARKER).exists() for folder in {Path(path).parent for path in table["path"]}
    )
    return Manifest(name, copy, synthetic, table, cycle_table, [*notes, *_duplicate_notes(table)])


def _probe(path: str) -> tuple[float, int, str, list[str]] | str:
    notices: list[str] = []
    try:
        samples, sample_rate = read_audio(Path(path), notify=notices.append)
    except LungpressError as error:
        return str(error)
    notices += [f"{path}: {notice}"] if (notice := channel_notice(samples)) else []
    digest = hashlib.sha256(np.ascontiguousarray(samples).data).hexdigest()[:32]
    short = [
        notice.replace(path, Path(path).name, 1) for notice in notices
    ]  # results hold no machine's paths
    return len(samples) / sample_rate, sample_rate, digest, short


def _check_times(recordings: pd.DataFrame, cycles: pd.DataFrame) -> None:
    problems = []
    for name, own in cycles.groupby("recording"):
        row, start, end = recordings.loc[str(name)], own["start_seconds"].max(), own["end_seconds"].max()
        seconds, limit = float(row["seconds"]), float(row["seconds"]) + _LATEST_SECONDS
        if end > limit or start >= seconds:
            fits = [
                unit
                for unit, size in (("milliseconds", 1000), ("samples", row["rate"]))
                if end / size <= limit
            ]
            cause = (
                f"they seem to be in {fits[0]}"
                if fits and end > 10 * limit
                else "they may be another recording's, or it was cut"
            )
        elif (own["end_seconds"] - own["start_seconds"]).max() < _BRIEFEST_SECONDS:
            cause = "each is far too brief, so they seem to be in another unit"
        else:
            continue
        source = row["annotations"] if "annotations" in row else row["path"]
        problems.append(f"{source}: the cycles end at {end:g} s and {name} lasts {seconds:g} s: {cause}.")
    if problems:
        advice = "Give times in seconds (SPRSound's JSON has milliseconds), within the recording."
        raise LungpressError("\n".join([*problems, advice]))


def _link_patients(table: pd.DataFrame) -> pd.Series:
    """Name each connected set of patients and digests after its first patient."""
    patient, patients = pd.factorize(table["patient"])
    digest, digests = pd.factorize(table["digest"])
    size = len(patients) + len(digests)
    links = coo_array((np.ones(len(table)), (patient, len(patients) + digest)), shape=(size, size))
    _, component = connected_components(links, directed=False)
    return table["patient"].groupby(component[patient]).transform("min")


def _duplicate_notes(table: pd.DataFrame) -> list[str]:
    notes = []
    for _, same in table[table["digest"].duplicated(keep=False)].groupby("digest", sort=False):
        names = " = ".join(same["recording"])
        if same["patient"].nunique() > 1:
            patients = " and ".join(same["patient"].unique())
            notes.append(f"Identical audio under patients {patients}: {names}. Splits keep them on one side.")
        else:
            notes.append(f"Identical audio under one patient: {names}.")
    return notes
