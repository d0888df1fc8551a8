"""The listening panel: recordings before and after each codec, as HTML that needs no other file."""

import io
import json
from base64 import b64encode
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import soundfile
from matplotlib.image import imsave

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.bench.isolation import TIMEOUT_SECONDS
from lungpress.bench.trials import Rows, Trial, run_trials
from lungpress.codecs.base import Codec
from lungpress.report.html import asset
from lungpress.report.names import codec_name
from lungpress.report.spectrogram import COLOUR_MAP, RANGE_DB, levels_db
from lungpress.scoring.codecs import family
from lungpress.scoring.fidelity import SCORING_RATE, SNR_LIMIT_DB, snr_db

PLAYBACK_RATE = 8000  # the lowest that the Web Audio standard makes every browser take


def listening_panel(
    codecs: Mapping[str, Codec],
    recordings: Mapping[str, Path],
    *,
    load: Callable[[Path], Array],
    after: str = "",
    timeout_seconds: float = TIMEOUT_SECONDS,
) -> str:
    """`load` gives what the codecs get, at `SCORING_RATE`. The panel names what it leaves out.

    `after` is HTML that needs the panel's sounds, and so follows only if there are any.
    """
    trials = partial(_trials, load=load)
    found = run_trials(codecs, recordings, trials, timeout_seconds=timeout_seconds, label="Listening")
    parts = [f"<p>{escape(note)}</p>" for note in found.notes]
    if sounds := [_recording(str(name), rows) for name, rows in found.rows.groupby("recording", sort=False)]:
        data = json.dumps(sounds).replace("<", r"\u003c")  # or a name could end the script
        parts += [
            asset("panel.html"),
            f'<script id="sounds" type="application/json">{data}</script>',
            f"<script>{asset('sounds.js')}{asset('panel.js')}</script>",
            after,
        ]
    return "\n".join(parts)


def blind_test(*, synthetic: bool) -> str:
    """An ABX test on the panel's sounds. `scoring/abx.py` reads the file that it saves."""
    flag = f'<script id="abx-synthetic" type="application/json">{json.dumps(synthetic)}</script>'
    return f"{asset('abx.html')}{flag}<script>{asset('answers.js')}{asset('abx.js')}</script>"


def _trials(name: str, path: Path, *, load: Callable[[Path], Array]) -> Iterator[Trial]:
    try:
        source = load(path)
    except LungpressError as error:
        raise LungpressError(f"{name} is left out: {error}") from error
    if not source.any():
        raise LungpressError(f"{name} is left out: it is silent.")
    yield Trial(source, partial(_sounds, source=source))


def _sounds(copies: Sequence[Array], *, source: Array) -> Iterator[Rows]:
    audio, top_db = [source, *copies], levels_db(source).max()
    played = [resample(each, from_hz=SCORING_RATE, to_hz=PLAYBACK_RATE) for each in audio]
    peak = max(1, *(np.abs(each).max() for each in played))  # one gain for all, so that none sounds better
    original, *versions = (
        {"flac": _flac(loud / peak), "image": _image(each, top_db)}
        for each, loud in zip(audio, played, strict=True)
    )
    for version, copy in zip(versions, copies, strict=True):
        yield [{"sound": version, "original": original, "frames": len(source), "snr": snr_db(source, copy)}]


def _recording(name: str, table: pd.DataFrame) -> dict[str, Any]:
    rows, versions = table.to_dict("records"), []
    raw = 2 * rows[0]["frames"]
    for row in rows:
        key, size = row["codec"], row["bytes"]
        quality = "lossless" if row["snr"] >= SNR_LIMIT_DB else f"SNR {row['snr']:.1f} dB"
        caption = f"{codec_name(key)}: {size:,} bytes, {size / raw:.1%} of that; {quality}"
        about = {"caption": caption, "codec": key, "name": codec_name(key), "kbps": row["kbps"]}
        versions.append(row["sound"] | about | {"family": family(key), "familyName": codec_name(family(key))})
    original = rows[0]["original"] | {
        "caption": f"Original: {raw:,} bytes at 16 bits and {SCORING_RATE:,} Hz"
    }
    return {"name": name, "seconds": raw / 2 / SCORING_RATE, "original": original, "versions": versions}


def _flac(samples: Array) -> str:
    soundfile.write(file := io.BytesIO(), samples, PLAYBACK_RATE, "PCM_16", format="FLAC")
    return b64encode(file.getvalue()).decode()


def _image(samples: Array, top_db: float) -> str:
    scale: dict[str, Any] = {"vmin": top_db - RANGE_DB, "vmax": top_db, "cmap": COLOUR_MAP}
    imsave(file := io.BytesIO(), levels_db(samples), format="jpeg", origin="lower", **scale)
    return "data:image/jpeg;base64," + b64encode(file.getvalue()).decode()
