"""What a live packet's coding keeps, and that it is the one that the format specifies."""

import hashlib
import zlib

import numpy as np
import pytest
from scipy import signal

import lungpress
from lungpress.scoring.added_sounds import SOUNDS
from tests.lung import reference_live
from tests.lung.sounds import breath
from tools import train_live
from tools.check_codec import GOLDEN


def send(samples, **options):
    encoder = lungpress.Encoder(4000, **options)
    return encoder.encode(samples) + encoder.flush()


def hear(packets):
    decoder = lungpress.Decoder(4000)
    return np.concatenate([*map(decoder.decode, packets), decoder.flush()])


def specified(packets):
    return reference_live.decode_rows(b"".join(packets), b"", 1, len(packets[0]))[0][0]


def decibels(samples):
    return 10 * np.log10(np.mean(np.square(samples)))


def crackle(rng):
    sound = SOUNDS["fine"](rng)
    return sound / np.abs(sound).max()


@pytest.mark.parametrize(("kbps", "cap"), [(1, None), (4, 17), (4, 35), (4, 51), (4, None), (32, None)])
def test_a_decoder_that_follows_the_specification_agrees_at_each_length(kbps, cap):
    time = np.arange(3000)
    samples = breath(0.75) + 0.5 * (time % 700 == 99) + 0.1 * np.sin(0.8 * time) * (time > 1500)
    packets = send(samples, kbps=kbps, max_packet_bytes=cap)
    np.testing.assert_allclose(hear(packets), specified(packets), atol=1e-5)


@pytest.mark.parametrize("seed", range(24))
def test_both_decoders_agree_on_a_packet_that_no_encoder_wrote(seed):
    rng = np.random.default_rng(seed)
    body = b"\0\0\xff\0" + rng.bytes(60)
    packets = [body + zlib.crc32(body).to_bytes(4, "little")[:3]]
    folded = np.array(reference_live.decode_packet(packets[0])[0])
    heard = lungpress.Decoder(4000).decode(packets[0])
    expected = folded[32:-32].clip(-64, 64)
    np.testing.assert_allclose(heard, expected[: len(heard)], atol=1e-6 + 1e-4 * np.abs(folded).max())


def test_a_loud_crackle_is_not_smeared_over_its_packet_and_buries_no_small_one():
    rng, smears, kept = np.random.default_rng(0), [], []
    for _ in range(12):
        samples, loud, small = rng.normal(0, 1e-3, 2048), crackle(rng), crackle(rng)
        samples[1200 : 1200 + len(loud)] += 0.5 * loud
        samples[1040 : 1040 + len(small)] += 0.03 * small
        heard = hear(send(samples))
        smears.append(decibels(heard[1330:1460]) - decibels(samples[1330:1460]))
        kept.append(heard[1040 : 1040 + len(small)] @ small / (0.03 * small @ small))
    assert np.mean(smears) < 4
    assert np.mean(kept) > 0.5


def test_the_wide_band_keeps_the_level_from_25_hz_and_drops_an_offset():
    noise = np.random.default_rng(0).normal(0, 1, 40_000)
    rumble = signal.sosfilt(signal.butter(4, (25, 60), "bandpass", fs=4000, output="sos"), noise)
    samples = rumble + 0.1 * breath(10)
    heard = hear(send(samples + 0.3))
    assert abs(decibels(heard) - decibels(samples)) < 1
    assert abs(heard.mean()) < 0.003


@pytest.mark.parametrize("band", ["wide", "full"])
def test_a_tone_that_starts_and_ends_with_the_stream_does_not_overshoot(band):
    rng = np.random.default_rng(0)
    for hz, phase, count in rng.uniform((100, 0, 600), (1800, 6.3, 1500), (12, 3)):
        heard = hear(send(0.9 * np.sin(2 * np.pi * hz / 4000 * np.arange(int(count)) + phase), band=band))
        assert 0.8 < np.abs(heard).max() < 1.5  # an edge lowers the SNR of its packet


@pytest.mark.parametrize(("kbps", "cap"), [(2, None), (3, None), (4, 20), (4, 35), (4, 51), (8, 31)])
def test_small_packets_reach_a_quarter_of_the_rate_distortion_bound(kbps, cap):
    """Gaussian noise, 200 Hz wide, gains at best 6.02 dB from each bit a degree of freedom (Shannon)."""
    spectrum = np.fft.rfft(np.random.default_rng(0).normal(0, 0.3, 20_000))
    spectrum[:1000] = spectrum[2000:] = 0
    packets = send(samples := np.fft.irfft(spectrum), kbps=kbps, max_packet_bytes=cap)
    bits = 8 * (len(packets[0]) - 11) * len(packets)  # without number, checksum and the least envelope
    snr = decibels(samples) - decibels(hear(packets) - samples)
    assert 1 / 4 < snr / (6.02 * bits / 2000) < 1


@pytest.mark.parametrize(("kbps", "cap"), [(1.1, None), (1.5, None), (4, 15), (4, 17)])
def test_the_smallest_packets_still_carry_the_waveform(kbps, cap):
    """Noise of the right spectrum would correlate by about 0."""
    samples = signal.lfilter([0.1], [1, -1.8, 0.85], np.random.default_rng(0).normal(0, 0.1, 20_000))
    assert np.corrcoef(samples, hear(send(samples, kbps=kbps, max_packet_bytes=cap)))[0, 1] > 0.5


@pytest.mark.parametrize(("kbps", "cap"), [(2, None), (3, None), (4, 35), (4, 51), (4, None)])
def test_a_steady_tone_keeps_its_height(kbps, cap):
    for hz in np.random.default_rng(0).uniform(100, 1800, 12):
        tone = 0.9 * np.sin(2 * np.pi * hz / 4000 * np.arange(4000))
        assert 0.8 < np.abs(hear(send(tone, kbps=kbps, max_packet_bytes=cap))[600:-600]).max() < 1.25


@pytest.mark.parametrize(
    ("kbps", "cap", "mode"),
    [(4, None, 1), (4, 54, 0), (3.5, None, 1), (3.4, None, 0), (12, None, 1), (12.1, None, 0)],
)
def test_only_long_packets_of_54_to_187_bytes_are_of_mode_1(kbps, cap, mode):
    assert {packet[2] == 0xFF for packet in send(breath(0.5), kbps=kbps, max_packet_bytes=cap)} == {mode}


def test_a_streams_packets_share_an_id_that_other_streams_seldom_have():
    rng = np.random.default_rng(0)
    streams = [send(rng.normal(0, 0.1, 1200)) for _ in range(20)]
    ids = [{packet[3] >> 2 for packet in packets} for packets in streams]
    assert {len(each) for each in ids} == {1}
    assert len(set.union(*ids)) > 12


def test_the_released_tables_are_frozen_and_are_the_cores():
    digest = hashlib.sha256(train_live.TABLES.read_bytes()).hexdigest()
    assert digest == (GOLDEN / "tables_live1.sha256").read_text().strip()
    with np.load(train_live.TABLES) as tables:
        assert train_live.source(dict(tables)) == train_live.SOURCE.read_text()
