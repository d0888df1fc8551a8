"""Write core/src/common/tables.c from the tables in core/tables: python -m tools.write_lung_tables"""

import textwrap
from collections.abc import Mapping
from pathlib import Path
from statistics import NormalDist

import numpy as np

from lungpress.base.arrays import Array

CORE = Path(__file__).parents[1] / "core"
Tables = Mapping[str, Array]


def load_tables(name: int | str) -> Tables:
    """Those that came with version 1 or 2 of the format, or "mode2"."""
    with np.load(
        CORE / "tables" / (f"version{name}.npz" if isinstance(name, int) else f"{name}.npz")
    ) as arrays:
        return dict(arrays)


def _braces(value: Array | list) -> str:
    if isinstance(value, list) or value.ndim:
        return "{" + ", ".join(map(_braces, value)) + "}"
    return str(value)


def _wrapped(line: str) -> str:
    return textwrap.fill(line, 110, subsequent_indent="    ", break_on_hyphens=False)


def _cumulative(frequencies: Array) -> Array:
    return np.insert(frequencies.astype(np.int64).cumsum(axis=-1), 0, 0, axis=-1)


def _paired(weights: Array) -> Array:
    """Put the weights of two neighbouring inputs side by side."""
    return weights.reshape(*weights.shape[:-2], -1, 2, weights.shape[-1]).swapaxes(-1, -2)


def _small_network(tables: Tables, name: str) -> list[Array]:
    rest = (tables[f"{name}_{part}"] for part in ("biases", "output_weights", "output_bias"))
    return [_paired(tables[f"{name}_weights"]), *rest]


def _fixed(values: Array, bits: int = 30) -> Array:
    return np.rint(values * 2**bits).astype(np.int64)


def _rumble_taps(reach: int = 64) -> Array:
    """Half of a low-pass that halves 66 Hz at 4 kHz. Its taps sum to exactly 1, so no offset is left."""
    taps = np.sinc(2 * 66 / 4000 * np.arange(-reach, reach + 1)) * np.kaiser(2 * reach + 1, 4)
    sides = _fixed(taps / taps.sum())[reach + 1 :]
    return np.insert(sides, 0, 2**30 - 2 * sides.sum())


def source(first: Tables, second: Tables, mode2: Tables) -> str:
    """The C source, given the tables of versions 1 and 2 and of mode 2."""
    times = np.concatenate([(np.arange(32 << rank) + 0.5) / (32 << rank) for rank in range(5)])
    quantiles = np.array([NormalDist().inv_cdf((index + 0.5) / 256) for index in range(256)])
    constants = (
        {
            f"lung_network lung_{name}_network": [_paired(first[f"{name}_weights"]), first[f"{name}_biases"]]
            for name in ("spectrum", "envelope", "fill")
        }
        | {
            f"lung_small_networks lung_mode{mode}_networks": [
                _small_network(each, name) for name in ("scale", "noise")
            ]
            for mode, each in ((1, second), (2, mode2))
        }
        | {
            f"lung_priors lung_{name}_priors": [
                _cumulative(each["layout_frequencies"]),
                _cumulative(each["magnitude_frequencies"]) % 2**16,
                each["centroids"],
            ]
            for name, each in (("waveform", first), ("diagnosis", second), ("mode2", mode2))
        }
        | {
            "uint32_t lung_gain_table[GAINS][SYMBOLS + 1]": _cumulative(first["gain_frequencies"]),
            "int32_t lung_bell[BELL_STEPS + 1]": second["bell"],
            "int32_t lung_sines[TURN]": _fixed(np.sin(2 * np.pi * np.arange(4096) / 4096)),
            "int32_t lung_slopes[992]": _fixed(np.sin(np.pi / 2 * times - 0.1 * np.sin(2 * np.pi * times))),
            "int32_t lung_powers[64]": _fixed(np.exp2(np.arange(64) / 64)),
            "int32_t lung_normal[256]": _fixed(quantiles, 28),
            "int32_t lung_rumble[LUNG_LIVE_REACH + 1]": _rumble_taps(),
        }
    )
    parts = [_wrapped(f"const {name} = {_braces(value)};") for name, value in constants.items()]
    opening = '/* Written by tools/write_lung_tables.py. */\n/* clang-format off */\n#include "tables.h"'
    return "\n\n".join([opening, *parts]) + "\n"


if __name__ == "__main__":
    (CORE / "src/common/tables.c").write_text(source(*map(load_tables, (1, 2, "mode2"))))
