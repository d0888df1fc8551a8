import numpy as np
import pytest
from scipy import fft, signal, stats

from lungpress.base.errors import LungpressError
from lungpress.codecs.compressed_sensing import measurements, rans
from lungpress.codecs.compressed_sensing.codec import CompressedSensing, reconstruct
from lungpress.codecs.compressed_sensing.recovery import recover
from lungpress.scoring.fidelity import snr_db
from tools import train_sensing


def breath(seconds=2.0, rate=4000, seed=0):
    count = round(seconds * rate)
    band = signal.butter(2, (100, 250), "bandpass", fs=rate, output="sos")
    noise = signal.sosfilt(band, np.random.default_rng(seed).standard_normal(count))
    return noise * (1.05 + np.sin(np.arange(count) / rate * 5)) / 2


def test_the_entropy_coder_reaches_the_entropy_and_decodes():
    weights = np.array([0.1, 0.6, 0.3])
    values = np.repeat([-1, 0, 1], [1000, 6000, 3000])[np.random.default_rng(0).permutation(10_000)]
    tables = rans.Tables([np.ones(7), weights])
    payload = rans.encode(tables.intervals(np.ones(10_000, int), values))
    assert 0 <= len(payload) - 10_000 * stats.entropy(weights, base=2) / 8 <= 6
    decoder = rans.RansDecoder(payload)
    assert decoder.read(tables.table(1), 10_000) == values.tolist()
    decoder.finish()


@pytest.mark.parametrize("seed", range(12))
def test_the_bytes_hold_the_random_projections_to_half_a_step(seed):
    rng = np.random.default_rng(seed)
    loudness = np.repeat(10 ** rng.uniform(-4, 0, 20) * (rng.random(20) < 0.8), 64)
    # A frame along one row of the matrix gives the largest value that its level allows.
    shape = np.tile(measurements.sensing_matrix()[0], 20) if seed % 2 else rng.standard_normal(1280)
    samples, most_bytes = shape * loudness, 20 * 2 ** rng.uniform(0, 8)
    taken = measurements.measure(samples, most_bytes=most_bytes)
    payload = taken.to_bytes()
    read = measurements.Measurements.from_bytes(payload, step=taken.step, frames=20)
    assert len(payload) <= most_bytes
    assert read.levels.tolist() == taken.levels.tolist()
    error = read.by_frame() - samples.reshape(20, 64) @ measurements.sensing_matrix().T / taken.step
    for frame, count in zip(error, measurements.counts(read.levels), strict=True):
        assert (np.abs(frame[:count]) <= 0.5 + 1e-9).all()


def test_a_sparse_signal_is_recovered_from_too_few_measurements_for_least_squares():
    basis, sensing = fft.dct(np.eye(64), norm="ortho", axis=0), measurements.sensing_matrix()
    frames = np.random.default_rng(0).standard_normal((50, 3)) @ basis[[5, 31, 50]] * 4
    found = recover(frames @ sensing.T, np.full(50, 24), np.full(50, 1e-6), sensing=sensing, atoms=basis)
    assert snr_db(frames.ravel(), (frames @ sensing[:24].T @ sensing[:24]).ravel()) < 4
    assert snr_db(frames.ravel(), found.ravel()) > 25


@pytest.mark.parametrize("rate", [4000, 8000, 11_025])
def test_the_ceiling_is_filled_and_more_bytes_give_less_error(rate):
    samples, scores = breath(rate=rate), []
    for kbps in (0.5, 2, 8):
        codec = CompressedSensing(kbps)
        payload = codec.compress(samples, rate)
        decoded, decoded_rate = codec.decompress(payload)
        assert kbps * 250 * 0.93 <= len(payload) <= kbps * 250
        assert (decoded_rate, payload) == (rate, CompressedSensing(kbps, "dct").compress(samples, rate))
        scores.append(snr_db(samples, decoded))
    assert 0 < scores[0] < scores[1] - 3 < scores[2] - 9


def test_a_dictionary_learnt_from_a_sound_beats_the_fixed_basis_on_more_of_it():
    rng, times = np.random.default_rng(0), np.arange(24)
    pop = np.sin(times) * np.exp(-times / 6)
    sound = np.convolve(rng.standard_normal(88_000) * (rng.random(88_000) < 0.02), pop, "same")
    bases, unseen = train_sensing.train([sound[:80_000]], passes=1), sound[80_000:]
    taken = measurements.measure(unseen, most_bytes=1000)
    fixed, learnt = (snr_db(unseen, reconstruct(taken, bases[name])) for name in ("dct", "learnt"))
    assert learnt > fixed + 1


@pytest.mark.parametrize("samples", [np.zeros(4000), np.array([0.5]), breath(0.01)])
def test_silence_and_audio_too_short_for_the_ceiling_decode_as_silence(samples):
    decoded, _ = CompressedSensing(1).decompress(CompressedSensing(1).compress(samples, 4000))
    assert decoded.tolist() == [0] * len(samples)


def test_bad_input_is_refused():
    codec = CompressedSensing()
    payload = codec.compress(breath(), 4000)
    for damaged in (b"", payload[:13], payload[:-1], payload + b"\0", bytes(40)):
        with pytest.raises(LungpressError, match="not what this codec wrote"):
            codec.decompress(damaged)
    for samples in (np.zeros(0), np.zeros((9, 2)), np.array([np.nan])):
        with pytest.raises(LungpressError, match="one channel of finite numbers"):
            codec.compress(samples, 4000)
    for settings in ({"kbps": 0}, {"basis": "wavelet"}):
        with pytest.raises(LungpressError, match="Choose from"):
            CompressedSensing(**settings)


@pytest.mark.parametrize("basis", ["dct", "learnt"])
@pytest.mark.parametrize("hz", [0, 20, 60, 400])
def test_each_shipped_basis_can_rebuild_the_rumble_of_a_raw_recording(basis, hz):
    samples, codec = np.cos(2 * np.pi * hz * np.arange(1280) / 4000), CompressedSensing(32, basis)
    assert snr_db(samples, codec.decompress(codec.compress(samples, 4000))[0]) > 20
