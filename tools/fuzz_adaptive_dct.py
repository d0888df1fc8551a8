"""Feed damaged files to the adaptive DCT decoder: python tools/fuzz_adaptive_dct.py [--cases N] [--seed N].

A file must be refused with a LungpressError, or decode to finite samples of the length it states. Two cases
in three have their checksum repaired, so that the decoder behind it is reached.
"""

import argparse
import struct
import warnings
import zlib
from collections import Counter

import numpy as np

from lungpress.base.errors import LungpressError
from lungpress.codecs.adaptive_dct import bitstream
from lungpress.codecs.adaptive_dct.allocation import allocate, variance
from lungpress.codecs.adaptive_dct.frames import analyse
from lungpress.codecs.adaptive_dct.tables import sort_frames, train_coder

HEADER_BYTES = 18
EXTREMES = (b"\0\0\0\0", b"\xff\xff\xff\xff", b"\xff\xff\x7f\x7f", b"\0\0\x80\x7f", b"\0\0\0\x01", b"\0\x7c")


def fuzz(cases: int, seed: int) -> Counter[str]:
    """Count the cases that were `refused` and `decoded`. Any other outcome raises, naming its case."""
    rng = np.random.default_rng(seed)
    originals = _originals(rng)
    outcomes: Counter[str] = Counter()
    for case in range(cases):
        original = originals[rng.integers(len(originals))]
        repaired = case % 3 > 0
        payload = _damage(original[:-4] if repaired else original, rng)
        if repaired:
            payload += struct.pack("<I", zlib.crc32(payload))
        try:
            outcome = _decode(payload)
            if outcome == "decoded" and not repaired and payload != original:
                raise AssertionError("the checksum let damage through")
        except Exception as error:
            error.add_note(f"Case {case} of seed {seed}: {payload.hex()}")
            raise
        outcomes[outcome] += 1
    return outcomes


def _originals(rng: np.random.Generator) -> list[bytes]:
    files = []
    for length, total_bits, switched in ((1, 1, True), (700, 20, False), (900, 150, True), (300, 1280, True)):
        samples = np.cumsum(rng.normal(size=length))
        training = sort_frames(analyse(samples), switched=switched)
        allocations = [allocate(variance(each), total_bits) for each in training.coefficients]
        files.append(bitstream.encode(samples, 4000, train_coder(training, allocations)))
    return files


def _damage(original: bytes, rng: np.random.Generator) -> bytes:
    data = bytearray(original)
    for _ in range(rng.integers(1, 4)):
        if not data:
            break
        at = int(rng.integers(min(len(data), HEADER_BYTES) if rng.random() < 0.3 else len(data)))
        kind = rng.choice(5, p=(0.4, 0.25, 0.2, 0.1, 0.05))
        if kind == 0:
            data[at] ^= 1 << rng.integers(8)
        elif kind == 1:
            data[at] = rng.integers(256)
        elif kind == 2:
            extreme = EXTREMES[rng.integers(len(EXTREMES))]
            data[at : at + len(extreme)] = extreme
        elif kind == 3:
            data[at : at + rng.integers(9)] = rng.bytes(int(rng.integers(9)))
        else:
            del data[at:]
    return bytes(data)


def _decode(payload: bytes) -> str:
    try:
        with warnings.catch_warnings(action="error"):
            samples, sample_rate = bitstream.decode(payload)
    except LungpressError:
        return "refused"
    if (sample_rate, len(samples)) != struct.unpack_from("<II", payload, 6) or not np.isfinite(samples).all():
        raise AssertionError("the samples are not finite, or disagree with the header")
    return "decoded"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    counts = fuzz(options.cases, options.seed)
    print(f"{options.cases:,} cases: {counts['refused']:,} refused, {counts['decoded']:,} decoded, no fault")
