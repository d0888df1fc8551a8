import struct
from pathlib import Path

import numpy as np
import pytest

from lungpress.base.errors import LungpressError
from lungpress.codecs.adaptive_dct.bitstream import decode
from lungpress.scoring.fidelity import snr_db
from tools.fuzz_adaptive_dct import fuzz

# AdaptiveDct(kbps=12).compress(tones(), 4000), from the release that defined version 1.
GOLDEN = (Path(__file__).parents[2] / "golden" / "adaptive_dct" / "tones-v1.adct").read_bytes()


def tones():
    time = np.arange(2000) / 4000
    return 0.05 * np.sin(2 * np.pi * 210 * time) + 0.6 * np.sin(2 * np.pi * 640 * time) * (time > 0.35)


def decode_as_the_manual_says(payload):
    _, _, classes, _, count, top_gain = struct.unpack_from("<4sBBIIf", payload)
    stream = iter("".join(f"{byte:08b}" for byte in payload[18:-4]))

    def take(bits):
        return int("0" + "".join(next(stream) for _ in range(bits)), 2)

    tables = []
    for _ in range(classes):
        bits = [take(4) for _ in range(128)]
        scales = [10 ** ((24 - take(8) / 2) / 20) if b else 0 for b in bits]
        levels = {0: [0]}
        for b in sorted(set(bits) - {0}):
            half = [struct.unpack("<e", take(16).to_bytes(2))[0] for _ in range(2 ** (b - 1))]
            levels[b] = [-level for level in reversed(half)] + half
        tables.append([(b, scale, levels[b]) for b, scale in zip(bits, scales, strict=True)])
    n, k = np.arange(128)[:, None], np.arange(128)
    basis = np.where(k, np.sqrt(2), 1) * np.cos((2 * n + 1) * np.pi * k / 256) / np.sqrt(128)
    samples = []
    while len(samples) < count:
        table, gain = tables[take(classes - 1)], top_gain * 10 ** (-4 * take(4) / 20)
        samples.extend(gain * basis @ [scale * levels[take(b)] for b, scale, levels in table])
    return samples[:count]


def test_the_golden_file_decodes_as_the_manual_says_and_to_its_source():
    samples, rate = decode(GOLDEN)
    assert rate == 4000
    assert samples == pytest.approx(decode_as_the_manual_says(GOLDEN), abs=1e-12)
    assert snr_db(tones(), samples) > 15


@pytest.mark.parametrize(
    ("payload", "cause"),
    [
        (b"RIFF" + GOLDEN[4:], "not an adaptive DCT file"),
        (GOLDEN[:10], "ends inside its header"),
        (GOLDEN[:-1], "checksum is wrong"),
        (GOLDEN[:4] + b"\2" + GOLDEN[5:], "version 2. Upgrade"),
    ],
    ids=["foreign", "stub", "cut", "newer"],
)
def test_a_bad_file_is_refused_with_its_cause(payload, cause):
    with pytest.raises(LungpressError, match=cause):
        decode(payload)


def test_fuzzing_reaches_the_decoder_and_finds_no_fault():
    outcomes = fuzz(1500, seed=1)
    assert min(outcomes["refused"], outcomes["decoded"]) > 200
