"""Made-up talking and crying. Real recordings of either are kept for testing."""

import io
import subprocess

import numpy as np
import soundfile
from scipy import fft

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.models.features.base import SAMPLE_RATE
from lungpress.studies.shipping.random_signals import log_uniform, wander

SECONDS = 12  # of a clip
ESPEAK = "espeak-ng"
_LANGUAGES = ("en-us", "en-gb", "de", "es", "fr", "pt", "it", "tr", "pl", "sw", "id")
_VARIANTS = "m1 m2 m3 m4 m7 f1 f2 f3 f4 f5 klatt klatt2 klatt3 Andy Annie linda steph grandpa croak max"
_WORDS = (
    "breathe in and out again slowly deep hold still good now please turn around does it hurt here "
    "mother doctor yes no okay ninety nine well done almost over we are listening to your lungs"
)
_VOWELS_HZ = np.array(
    [(730, 1090), (270, 2290), (300, 870), (530, 1840), (570, 840), (500, 1500), (250, 1100)]
)


def spoken(rng: np.random.Generator) -> Array:
    """Words in any order and accent, by espeak-ng, played at another speed to move the formants."""
    words = [word + rng.choice(["", "", "", ",", ".", "?"]) for word in rng.choice(_WORDS.split(), 20)]
    voice = f"{rng.choice(_LANGUAGES)}+{rng.choice(_VARIANTS.split())}"
    options = ["-v", voice, "-p", str(rng.integers(15, 99)), "-s", str(rng.integers(100, 200))]
    options += ["-g", str(rng.choice([0, 0, 10, 30])), "--stdout", " ".join(words)]
    wav = subprocess.run([ESPEAK, *options], capture_output=True, check=True).stdout
    samples, sample_rate = soundfile.read(io.BytesIO(wav), dtype="float32")
    played_hz = round(sample_rate * log_uniform(rng, 0.85, 1.35), -2)
    return resample(samples, from_hz=int(played_hz), to_hz=SAMPLE_RATE)


def talking(rng: np.random.Generator) -> Array:
    """Syllables of a man, a woman or a child."""
    hz, size, pause = log_uniform(rng, 85, 320), rng.uniform(0.9, 1.3), log_uniform(rng, 0.03, 0.5)
    parts: list[Array] = []
    while sum(map(len, parts)) < SECONDS * SAMPLE_RATE:
        count = int(SAMPLE_RATE * log_uniform(rng, 0.12, 0.55))
        pitch = hz * np.exp(rng.normal(0, 0.08) + wander(rng, count, 3, log_uniform(rng, 0.02, 0.12)))
        vowels = _VOWELS_HZ[rng.integers(len(_VOWELS_HZ), size=3)] * size
        parts += [_voiced(pitch, vowels, rng, rough=log_uniform(rng, 0.01, 0.15)), _pause(pause, rng)]
    return np.concatenate(parts)


def crying(rng: np.random.Generator) -> Array:
    """Wails, sobs and whimpers: the pitch rises and falls, shakes, jumps, and may turn hoarse."""
    hz, seconds, rough = log_uniform(rng, 280, 620), log_uniform(rng, 0.25, 1.5), log_uniform(rng, 0.01, 0.4)
    pause, parts = log_uniform(rng, 0.1, 0.8), list[Array]()
    while sum(map(len, parts)) < SECONDS * SAMPLE_RATE:
        count = int(SAMPLE_RATE * seconds * log_uniform(rng, 0.3, 2))
        place, t = np.linspace(0, 1, count), np.arange(count) / SAMPLE_RATE
        melody = rng.uniform(0, 0.35) * (np.sin(np.pi * place ** log_uniform(rng, 0.4, 1.5)) - 0.6)
        melody += wander(rng, count, 2 + count // 500, log_uniform(rng, 0.01, 0.07)) + rng.normal(0, 0.1)
        melody += log_uniform(rng, 0.002, 0.05) * np.sin(2 * np.pi * rng.uniform(5, 13) * t)
        melody += (rng.random() < 0.15) * rng.uniform(-0.4, 0.7) * (place > rng.random())
        formants = rng.uniform((600, 1300), (1400, 3000), (3, 2))
        cry = _voiced(hz * np.exp(melody), formants, rng, rough=rough * log_uniform(rng, 0.4, 2.5))
        parts += [cry, _pause(pause, rng)]
    return np.concatenate(parts)


def in_a_room(samples: Array, rng: np.random.Generator) -> Array:
    """With echoes that die away."""
    t = np.arange(SAMPLE_RATE // 2) / SAMPLE_RATE
    echoes = rng.normal(size=len(t)) * np.exp(-t / log_uniform(rng, 0.01, 0.1))
    echoes *= log_uniform(rng, 0.05, 1.5) / np.linalg.norm(echoes)
    echoes[0] = 1
    size = fft.next_fast_len(len(samples) + len(t), real=True)
    return fft.irfft(fft.rfft(samples, size) * fft.rfft(echoes, size), size)[: len(samples)]


def _pause(seconds: float, rng: np.random.Generator) -> Array:
    return np.zeros(int(SAMPLE_RATE * seconds * log_uniform(rng, 0.3, 3)))


def _voiced(pitch: Array, formants: Array, rng: np.random.Generator, *, rough: float) -> Array:
    """Harmonics under formants that glide through the rows of `formants`. `rough` adds jitter and noise."""
    count, place = len(pitch), np.linspace(0, 1, len(pitch))
    phase = 2 * np.pi / SAMPLE_RATE * np.cumsum(pitch * (1 + wander(rng, count, count // 20, rough / 5)))
    orders = np.arange(1, max(int(1950 / pitch.min()), 1) + 1, dtype=np.float32)[:, np.newaxis]
    hz = orders * pitch.astype(np.float32)
    gains = orders ** -rng.uniform(0.5, 1.8) * (hz < 1950)
    for knots in formants.T:
        ratio = hz / np.interp(place, np.linspace(0, 1, len(knots)), knots).astype(np.float32)
        gains /= np.sqrt((1 - ratio**2) ** 2 + (0.2 * ratio) ** 2)
    sound = (gains * np.sin(orders * phase.astype(np.float32))).sum(axis=0)
    sound *= 1 + (rng.random() < rough) * rng.random() * np.sin(phase / 2)  # subharmonics
    sound = sound / (sound.std() or 1) + rough * rng.normal(size=count)
    envelope = np.sin(np.pi * place ** log_uniform(rng, 0.5, 1.4)).clip(0) ** rng.uniform(0.2, 1)
    return sound * envelope * np.exp(rng.normal(0, 0.4) + wander(rng, count, 2 + count // 400, 0.3))
