"""Each codec's one name, and how it is drawn. CSV files and the summary keep its key."""

import re
from typing import Any

_OURS = {"color": "#D55E00", "marker": "o", "linewidth": 2.8, "zorder": 5}
_METHOD = {"color": "#444444", "markeredgecolor": "#444444"}
# By family. Okabe and Ito's colours, then Tol's, which colour-blind readers can tell apart.
CODECS: dict[str, tuple[str, dict[str, Any]]] = {
    "lung": (".lung", _OURS),
    "lung_waveform": (".lung (waveform)", {"color": "#7A3500", "marker": "o"}),
    "lung_live": (".lung (live)", _OURS | {"color": "#EE8866", "marker": "8", "linewidth": 2.2}),
    "lung_capped": (".lung (live, capped)", {"color": "#882255", "marker": "8"}),
    "adct": ("Adaptive DCT", {"color": "#E69F00", "marker": "v"}),
    "opus": ("Opus", {"color": "#0072B2", "marker": "s"}),
    "opus_short": ("Opus (short packets)", {"color": "#56B4E9", "marker": "s"}),
    "mp3": ("MP3", {"color": "#009E73", "marker": "^"}),
    "mp3_default": ("MP3 (default)", {"color": "#7FCEB9", "marker": "<"}),
    "aac": ("AAC", {"color": "#CC79A7", "marker": "D"}),
    "flac": ("FLAC", {"color": "#56B4E9", "marker": "P"}),
    "cs": ("Compressed sensing", {"color": "#332288", "marker": "d"}),  # in a learnt dictionary
    "cs_dct": ("Compressed sensing (DCT)", {"color": "#8877CC", "marker": "d"}),
    "codec2": ("Codec2", {"color": "#999933", "marker": "H"}),
    "speex": ("Speex", {"color": "#AA4499", "marker": ">"}),
    "method_A": ("Method A", _METHOD | {"marker": "X"}),
    "method_B": ("Method B", _METHOD | {"marker": "p"}),
    "method_C": ("Method C", _METHOD | {"marker": "h"}),
    "method_D": ("Method D", _METHOD | {"marker": ">"}),
}
FLOORS = {
    "uncompressed": "Uncompressed",
    "silence": "Silence",
    "noise": "Noise, same spectrum",
    "low_pass": "Low-pass, 400 Hz",
    "always_normal": "Always “normal”",
}
_KEY = re.compile(r"(?P<family>.*?)(?P<mel>_mel)?(?:_(?P<kbps>\d+(?:[._]\d+)?))?", re.DOTALL)


def codec_name(key: object) -> str:
    """Of a family, as `opus`, or of a codec, as `opus_8`. A key that is not known stays as it is."""
    parts = _KEY.fullmatch(key := str(key))
    if not parts or parts["family"] not in CODECS:
        return FLOORS.get(key, key)
    name = CODECS[parts["family"]][0]
    if parts["mel"]:
        name = f"{name[:-1]}, set for mel)" if name.endswith(")") else f"{name} (set for mel)"
    return f"{name} at {parts['kbps'].replace('_', '.')} kbit/s" if parts["kbps"] else name
