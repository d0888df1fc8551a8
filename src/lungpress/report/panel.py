"""The listening panel: recordings before and after each codec, as HTML that needs no other file."""

import io
import json
from base64 import b64encode
from collections.abc import Callable, Mapping
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from matplotlib.image import imsave

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.codecs.base import Codec
from lungpress.report.html import asset
from lungpress.report.spectrogram import COLOUR_MAP, RANGE_DB, levels_db
from lungpress.scoring.codecs import Refused, family, kbps, round_trip
from lungpress.scoring.fidelity import SCORING_RATE, SNR_LIMIT_DB, snr_db

PLAYBACK_RATE = 8000  # the lowest that the Web Audio standard makes every browser take


def listening_panel(
    codecs: Mapping[str, Codec],
    recordings: Mapping[str, Path],
    *,
    load: Callable[[Path], Array],
    after: str = "",
) -> str:
    """`load` gives what the codecs get, at `SCORING_RATE`. The panel names what it leaves out.

    `after` is HTML that needs the panel's sounds, and so follows only if there are any.
    """
    work = partial(_recording, codecs=codecs, load=load)
    results = list(parallel_map(work, list(recordings.items()), label="Listening"))
    parts = [f"<p>{escape(each)}</p>" for each in results if isinstance(each, str)]
    if sounds := [each for each in results if not isinstance(each, str)]:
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
    return f"{asset('abx.html')}{flag}<script>{asset('abx.js')}</script>"


def _recording(
    item: tuple[str, Path], *, codecs: Mapping[str, Codec], load: Callable[[Path], Array]
) -> dict[str, Any] | str:
    name, path = item
    try:
        source = load(path)
    except LungpressError as error:
        return f"{name} is left out: {error}"
    if not source.any():
        return f"{name} is left out: it is silent."
    try:
        coded = {key: round_trip(codec, source) for key, codec in codecs.items()}
    except Refused as error:
        return f"{name} is left out: {error}"
    seconds, top_db = len(source) / SCORING_RATE, levels_db(source).max()
    audio = [source, *(decoded for _, decoded in coded.values())]
    played = [resample(each, from_hz=SCORING_RATE, to_hz=PLAYBACK_RATE) for each in audio]
    peak = max(1, *(np.abs(each).max() for each in played))  # one gain for all, so that none sounds better
    sounds: list[dict[str, Any]] = [
        {"flac": _flac(loud / peak), "image": _image(each, top_db)}
        for each, loud in zip(audio, played, strict=True)
    ]
    original, *versions = sounds
    original["caption"] = f"Original: {2 * len(source):,} bytes at 16 bits and {SCORING_RATE:,} Hz"
    for version, (key, (size, decoded)) in zip(versions, coded.items(), strict=True):
        snr = snr_db(source, decoded)
        quality = "lossless" if snr >= SNR_LIMIT_DB else f"SNR {snr:.1f} dB"
        version["caption"] = f"{key}: {size:,} bytes, {size / (2 * len(source)):.1%} of that; {quality}"
        version.update(codec=key, family=family(key), kbps=kbps(size, source))
    return {"name": name, "seconds": seconds, "original": original, "versions": versions}


def _flac(samples: Array) -> str:
    soundfile.write(file := io.BytesIO(), samples, PLAYBACK_RATE, "PCM_16", format="FLAC")
    return b64encode(file.getvalue()).decode()


def _image(samples: Array, top_db: float) -> str:
    scale: dict[str, Any] = {"vmin": top_db - RANGE_DB, "vmax": top_db, "cmap": COLOUR_MAP}
    imsave(file := io.BytesIO(), levels_db(samples), format="jpeg", origin="lower", **scale)
    return "data:image/jpeg;base64," + b64encode(file.getvalue()).decode()
