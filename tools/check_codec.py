"""Check an installed codec with numpy alone: python tools/check_codec.py

The golden files must decode to the last bit, and a tone must survive. Every built wheel is given this.
"""

import hashlib
import io
from pathlib import Path

import numpy as np

import lungpress
from lungpress.lung.decoding import StreamDecoder

GOLDEN = Path(__file__).resolve().parents[1] / "tests" / "golden" / "lung"


def exact_digest(data: bytes) -> str:
    """Of the samples at the coding rate, which every machine must give to the last bit."""
    samples = np.concatenate(list(StreamDecoder(io.BytesIO(data)).coded()))
    return hashlib.sha256(samples.astype("<f8").tobytes()).hexdigest()


def main() -> None:
    paths = sorted(GOLDEN.glob("*.lung"))
    assert paths, f"{GOLDEN} has no golden files"
    for path in paths:
        assert exact_digest(path.read_bytes()) == path.with_suffix(".sha256").read_text().strip(), path.name
    tone = 0.3 * np.sin(2 * np.pi * 300 * np.arange(24_000) / 8000)
    back, rate = lungpress.decompress(data := lungpress.compress(tone, 8000))
    assert (rate, back.shape) == (8000, tone.shape), "the rate or the length changed"
    assert np.std(tone - back) < 0.1 * np.std(tone), "the decoded tone is not the tone"
    assert len(data) <= 3 * 500, "the file is over 4 kbit/s"
    print(f"{Path(lungpress.__file__).parent}: {len(paths)} golden files and a tone are right.")


if __name__ == "__main__":
    main()
