"""Write the golden `.lung` files that are missing, from synthetic audio: python -m tools.write_golden_lung.

Those that exist stand for files that users hold, so they are never written again. A new mode adds new ones.
"""

import hashlib
from pathlib import Path
from typing import Any

import numpy as np

import lungpress
from lungpress.base.arrays import Array
from lungpress.datasets.synthesis import Chest, Stethoscope, record
from lungpress.lung.tables import TABLES_PATH

FOLDER = Path(__file__).parents[1] / "tests" / "golden" / "lung"
CHEST = Chest(
    cycle_seconds=1.5,
    inspiration_share=0.45,
    expiration_level=0.6,
    breath_corner_hz=300,
    crackle_chance=1,
    crackle_hz=550,
    wheeze_chance=1,
    wheeze_hz=420,
    heart_bpm=75,
    heart_level=1.5,
)
CASES: dict[str, tuple[float, int, int, dict[str, Any]]] = {  # seconds, rate, channels and settings
    "default": (2.5, 4000, 1, {}),
    "two_blocks": (10.6, 4000, 1, {"kbps": 0.5}),
    "fine": (0.6, 4000, 1, {"snr_db": 80, "band": "full"}),
    "stereo_44100": (1.2, 44_100, 2, {"kbps": 2}),
    "tracheal": (0.8, 8000, 1, {"kbps": 12, "coding_rate": 8000}),
}


def synthetic_sound(seconds: float, rate: int, seed: int) -> Array:
    device = Stethoscope("synthetic", rate, low_hz=20, high_hz=1500, resonance_hz=300, noise_level=0.01)
    samples, _ = record(
        CHEST, device, seconds=max(seconds, 3), tracheal=False, rng=np.random.default_rng(seed)
    )
    return samples[: round(seconds * rate)]


def main() -> None:
    if not (digest := FOLDER / f"{TABLES_PATH.stem}.sha256").exists():
        digest.write_text(hashlib.sha256(TABLES_PATH.read_bytes()).hexdigest() + "\n")
    for name, (seconds, rate, channels, settings) in CASES.items():
        if (path := FOLDER / f"{name}.lung").exists():
            continue
        samples = np.column_stack([synthetic_sound(seconds, rate, seed) for seed in range(channels)])
        path.write_bytes(data := lungpress.compress(samples, rate, **settings))
        decoded = lungpress.decompress(data)[0].reshape(samples.shape)
        places = np.linspace(0, len(decoded) - 1, 1500).astype(np.int32)
        expected = decoded[places].astype(np.float32)
        np.savez_compressed(
            path.with_suffix(".npz"), frames=len(decoded), sample_rate=rate, places=places, samples=expected
        )
        print(f"Wrote {path.name}, {len(data):,} bytes")


if __name__ == "__main__":
    main()
