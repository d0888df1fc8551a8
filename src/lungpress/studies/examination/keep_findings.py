"""The stage `keep_findings`: the rates that it takes, judged by the detectors that did not choose them."""

import hashlib
import io
from collections.abc import Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.parallel import parallel_map
from lungpress.bench.panel import LOGISTIC, Member, logistic_chances, whole_source
from lungpress.bench.trees import TreeDetector
from lungpress.datasets.halves import spread, with_halves
from lungpress.examination.keep_findings import agrees, choose_rate
from lungpress.examination.whole import examine
from lungpress.lung.encoding import encode_stream
from lungpress.lung.options import Options
from lungpress.lung.origin import digest_text, origin_of
from lungpress.lung.whole import decode_array
from lungpress.models.cycles.features import SPAN_COLUMNS, cycle_features
from lungpress.models.cycles.labels import cycle_table
from lungpress.models.cycles.training import DetectorSearch, shortage
from lungpress.models.features.base import SAMPLE_RATE, Load
from lungpress.scoring.detections import FLAGS, UNCOMPRESSED
from lungpress.studies.examination.keys import KEEP_FINDINGS
from lungpress.studies.examination.settings import KeepFindingsTest
from lungpress.workspace.artifacts import Workspace


def keep_findings(work: Workspace, key: str) -> None:
    """On the test half of `dataset`. The judges train on its training half."""
    settings = work.setting(f"examination.{key}.keep_findings", KeepFindingsTest)
    load = work.loader(SAMPLE_RATE)
    recordings = with_halves(work.resampled())[0]
    tested = spread(recordings.query("side == 'test' and cycles > 0"), settings.recordings)
    training = cycle_table(recordings.query("side == 'train'"), work.manifest.cycles)
    if lack := shortage(training) or "the test half has no annotated cycles" * tested.empty:
        return work.save("keep_findings", [f"--keep-findings is not scored: {lack}."])
    logistic = work.setting("detect", DetectorSearch).train(training, cycle_features(training, load=load))
    panel: dict[str, Member] = {
        "trees": TreeDetector.train(training, load=load),
        LOGISTIC: partial(logistic_chances, logistic.detector),
    }
    items = [rows for _, rows in cycle_table(tested, work.manifest.cycles).groupby("path", sort=False)]
    trial = partial(_trial, fixed_kbps=settings.fixed_kbps, panel=panel, load=load)
    rates, chances = zip(*parallel_map(trial, items, label="Keeping findings"), strict=True)
    work.save("keep_findings", rates=pd.concat(rates), chances=pd.concat(chances))


def _trial(
    cycles: pd.DataFrame, *, fixed_kbps: list[float], panel: Mapping[str, Member], load: Load
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """One recording's row for each codec, and each judge's chances for its cycles."""
    source = whole_source(load(Path(cycles["path"].iloc[0])))

    @cache
    def trip(kbps: float | None, record: str | None = None) -> tuple[int, Array]:
        """As `lungpress compress` writes it, with the digest of its source."""
        options, file = Options(kbps=kbps, lossless=kbps is None), io.BytesIO()
        origin = origin_of(digest_text(hashlib.sha256(source.tobytes()).digest()), options)
        encode_stream(
            [source],
            file,
            sample_rate=SAMPLE_RATE,
            settings=options,
            origin=origin,
            findings=record,
            depth=16,
        )
        return len(file.getvalue()), decode_array(file.getvalue())[0]

    choice = choose_rate(
        lambda: [source[:, np.newaxis]], SAMPLE_RATE, lambda kbps: [trip(kbps)[1][:, np.newaxis]]
    )
    trips = {KEEP_FINDINGS: trip(choice.kbps, choice.record)} | {
        f"lung_{kbps:g}": trip(kbps) for kbps in fixed_kbps
    }
    original, who = examine(source, SAMPLE_RATE), cycles.iloc[0][["recording", "group"]].to_dict()
    rates: list[dict[str, Any]] = [
        who
        | {"codec": codec, "kbps": size / 125 / original.seconds, "marks": len(original.marks)}
        | {"lossless": codec == KEEP_FINDINGS and choice.kbps is None}
        | {"agrees": agrees(original, examine(copy, SAMPLE_RATE))}
        for codec, (size, copy) in trips.items()
    ]
    versions = {UNCOMPRESSED: source} | {codec: copy for codec, (_, copy) in trips.items()}
    rows = cycles[["recording", "group", "label"]].assign(cycle=range(len(cycles)))
    chances = [
        rows.assign(detector=name, codec=codec, **dict(zip(FLAGS, own.T, strict=True)))
        for name, member in panel.items()
        for codec, own in zip(
            versions, member(list(versions.values()), cycles[SPAN_COLUMNS].to_numpy()), strict=True
        )
    ]
    return pd.DataFrame(rates), pd.concat(chances)
