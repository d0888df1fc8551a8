"""The player's signal processing, in Node.js, against closed forms."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from scipy import signal

from tests.lung.sounds import breath, level_db

WORKER = (Path(__file__).parents[2] / "web/player/worker").as_uri()
RATE = 16_000
pytestmark = pytest.mark.skipif(not shutil.which("node"), reason="node is not on PATH")


def through(expression, samples, frames):
    """`expression` makes a signal of `read`, which is then read in uneven pieces."""
    script = f"""
      import {{ readFileSync }} from "node:fs";
      import {{ carrierAndEnvelope }} from "{WORKER}/level.js";
      import {{ BANDS_HZ, filtered }} from "{WORKER}/signal.js";
      import {{ halfSpeed }} from "{WORKER}/stretch.js";
      const [input, rate] = [new Float32Array(new Uint8Array(readFileSync(0)).buffer), {RATE}];
      const read = (start, count) => new Float32Array(count).map((_, n) => input[start + n] ?? 0);
      const made = {expression};
      for (let at = 0; at < {frames}; at += 3001) process.stdout.write(new Uint8Array(made(at, 3001).buffer));
    """
    given = samples.astype(np.float32).tobytes()
    done = subprocess.run(["node", "--input-type=module", "-e", script], input=given, capture_output=True)
    assert not done.returncode, done.stderr.decode()
    return np.frombuffer(done.stdout, np.float32)[:frames]


@pytest.mark.parametrize(("side", "low_hz", "high_hz"), [("bell", 20, 200), ("diaphragm", 100, 2000)])
def test_a_filter_is_butterworths_without_delay(side, low_hz, high_hz):
    noise = np.pad(np.random.default_rng(0).normal(size=RATE), RATE // 2)
    halves = [
        signal.butter(2, hz, kind, fs=RATE, output="sos") for hz, kind in [(low_hz, "high"), (high_hz, "low")]
    ]
    heard = through(f"filtered(read, rate, BANDS_HZ.{side})", noise, len(noise))
    np.testing.assert_allclose(heard, signal.sosfiltfilt(np.vstack(halves), noise), atol=1e-4)


def test_half_speed_keeps_a_wheezes_pitch_and_level():
    wheeze = np.sin(2 * np.pi * 437 * np.arange(RATE) / RATE)
    slow = through("halfSpeed(read, rate)", wheeze, 2 * RATE)[RATE // 2 : -RATE // 2]
    powers = np.abs(np.fft.rfft(slow * np.hanning(RATE))) ** 2
    assert powers[434:441].sum() / powers.sum() > 0.99
    assert level_db(slow) == pytest.approx(level_db(wheeze), abs=0.2)


def test_half_speed_plays_each_crackle_once_and_unchanged():
    time = np.arange(RATE // 100) / RATE
    crackle = np.exp(-time / 0.002) * np.sin(2 * np.pi * 600 * time)
    samples, starts = 0.2 * breath(3, rate=RATE), np.array([0.3, 0.52, 0.56, 1.013, 1.5, 2.007, 2.031, 2.6])
    for start in np.rint(starts * RATE).astype(int):
        samples[start : start + len(time)] += crackle
    slow = through("halfSpeed(read, rate)", samples, 6 * RATE)
    likeness = signal.correlate(slow, crackle, "valid") / (crackle @ crackle)
    places, found = signal.find_peaks(likeness, height=0.25, distance=len(time))
    assert places / RATE == pytest.approx(2 * starts, abs=0.006)
    assert found["peak_heights"] == pytest.approx(1, abs=0.15)


def test_the_limiters_factors_give_back_the_sound():
    samples = breath(1, rate=RATE)
    samples[::2999] = 1
    carrier, envelope = (
        through(f"(start, count) => carrierAndEnvelope(read, rate, start, count, 2)[{i}]", samples, RATE)
        for i in range(2)
    )
    np.testing.assert_allclose(carrier * envelope, 2 * samples, atol=1e-6)
    assert np.abs(carrier).max() <= 1
    assert np.abs(np.diff(envelope)).max() < 0.01  # also from piece to piece
