"""Write the golden `.lung` files that are missing, from synthetic audio: python -m tools.write_golden_lung.

Those that exist stand for files that users hold, so they are never written again. A new mode adds new ones.
"""

import hashlib
import io
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import soundfile

import lungpress
from lungpress.base.arrays import Array
from lungpress.cli.main import main as command
from lungpress.datasets.synthesis import Chest, Stethoscope, record
from lungpress.lung.encoding import write_live
from tools.build_core import CORE
from tools.check_codec import GOLDEN, exact_digest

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
    "v2_default": (2.5, 4000, 1, {}),
    "v2_two_blocks": (10.6, 4000, 1, {"kbps": 1}),
    "v2_stereo_44100": (1.2, 44_100, 2, {"kbps": 2, "tags": {"TITLE": "Synthetic, 左"}}),
    "v2_waveform": (0.8, 8000, 1, {"kbps": 12, "coding_rate": 8000, "tune": "waveform"}),
    "v2_lossless": (0.4, 4000, 2, {"lossless": True}),
    "v2_live": (2.6, 4000, 1, {"live": True}),
    "v2_live_stereo": (0.7, 11_025, 2, {"live": True, "max_packet_bytes": 51}),
    "v2_origin": (1.5, 4000, 1, {"subtype": "PCM_16", "options": "--kbps 2.5 --tag SITE=Al"}),
    "v3_wav": (0.3, 4000, 2, {"subtype": "PCM_24", "options": "--lossless", "endian": "BIG"}),
    "v3_floats": (0.3, 4000, 2, {"subtype": "FLOAT", "options": "--lossless"}),
    "v3_doubles": (0.1, 4000, 1, {"subtype": "DOUBLE", "options": "--lossless --no-tags"}),
    "mode2_default": (2.5, 4000, 1, {}),
    "mode2_two_blocks": (10.6, 4000, 1, {"kbps": 1, "band": "lung"}),
    "mode2_fine": (0.6, 4000, 1, {"kbps": 32, "band": "full"}),
    "mode3_noiseless": (3, 4000, 1, {"kbps": 0.7, "tune": "waveform"}),
    "live1_default": (2.6, 4000, 1, {"live": True}),
    "live1_capped": (1.2, 4000, 2, {"live": True, "kbps": 8, "max_packet_bytes": 99, "band": "lung"}),
    "live1_short": (0.5, 4000, 1, {"live": True, "max_packet_bytes": 35, "band": "full"}),
}


def synthetic_sound(seconds: float, rate: int, seed: int) -> Array:
    device = Stethoscope("synthetic", rate, low_hz=20, high_hz=1500, resonance_hz=300, noise_level=0.01)
    samples, _ = record(
        CHEST, device, seconds=max(seconds, 3), tracheal=False, rng=np.random.default_rng(seed)
    )
    return samples[: round(seconds * rate)]


def compress(samples: Array, rate: int, *, live: bool = False, **settings: Any) -> bytes:
    if "options" in settings:
        return by_command(samples, rate, **settings)
    if not live:
        return lungpress.compress(samples, rate, **settings)
    write_live([samples], file := io.BytesIO(), sample_rate=rate, **settings)
    return file.getvalue()


def by_command(samples: Array, rate: int, *, options: str, **form: str) -> bytes:
    """From a WAV file with a chunk of odd size after its samples, which are no round numbers."""
    with tempfile.TemporaryDirectory() as folder:
        soundfile.write(source := Path(folder, "a.wav"), samples * 0.9, rate, **form)
        size = (17).to_bytes(4, "big" if "endian" in form else "little")
        source.write_bytes(source.read_bytes() + b"guan" + size + b"GUANO|Version:1.0\0")
        assert not command(["compress", str(source), "-o", folder, *options.split()])
        return source.with_suffix(".lung").read_bytes()


def main() -> None:
    if not (digest := GOLDEN / "tables_mode2.sha256").exists():
        digest.write_text(hashlib.sha256((CORE / "tables/mode2.npz").read_bytes()).hexdigest() + "\n")
    for name, (seconds, rate, channels, settings) in CASES.items():
        if (path := GOLDEN / f"{name}.lung").exists():
            continue
        samples = np.column_stack([synthetic_sound(seconds, rate, seed) for seed in range(channels)])
        samples = np.round(samples * 32768) / 32768
        path.write_bytes(data := compress(samples, rate, **settings))
        decoded = lungpress.decompress(data)[0].reshape(samples.shape)
        places = np.linspace(0, len(decoded) - 1, 1500).astype(np.int32)
        expected = decoded[places].astype(np.float32)
        np.savez_compressed(
            path.with_suffix(".npz"), frames=len(decoded), sample_rate=rate, places=places, samples=expected
        )
        print(f"Wrote {path.name}, {len(data):,} bytes")
    for path in GOLDEN.glob("*.lung"):
        if not (digest := path.with_suffix(".sha256")).exists():
            digest.write_text(exact_digest(path.read_bytes()) + "\n")


if __name__ == "__main__":
    main()
