"""Live packets through `lungpress.Encoder` and `Decoder`."""

import zlib

import numpy as np
import pytest
from scipy import signal, stats

import lungpress
from tests.lung import reference_live
from tests.lung.sounds import band_pass, breath, level_db, snr


def send(samples, rate=4000, **settings):
    encoder = lungpress.Encoder(rate, **settings)
    return encoder.encode(samples) + encoder.flush()


def hear(packets, rate=4000, **settings):
    decoder = lungpress.Decoder(rate, **settings)
    return np.concatenate([*map(decoder.decode, packets), decoder.flush()]), decoder


def checked(body):
    return body + zlib.crc32(body).to_bytes(4, "little")[:3]


def made_up(decoder, length):
    mask = np.zeros(length, bool)
    for start, end in decoder.concealed:
        mask[start:end] = True
    return mask


@pytest.mark.parametrize("rate", [2000, 4000, 8000, 11_025, 44_100, 44_101, 48_000])
def test_the_output_lines_up_with_the_input_however_that_is_cut(rate):
    rng = np.random.default_rng(rate)
    samples = breath(1.3 + rng.random() / 10, rate=rate)
    encoder, cuts = lungpress.Encoder(rate), np.sort(rng.integers(2, len(samples), size=60))
    packets = [each for chunk in np.split(samples, [0, 1, 2, *cuts]) for each in encoder.encode(chunk)]
    assert packets + encoder.flush() == send(samples, rate)
    decoded, decoder = hear(send(samples, rate), rate)
    assert (decoded.shape, decoder.concealed, decoder.ignored, decoder.start) == (samples.shape, [], 0, 0)
    assert snr(samples, hear(send(samples, rate, kbps=8), rate)[0]) > 15
    # The wide band's filter turns the phase a little.
    unfiltered = hear(send(samples, rate, kbps=16, band="full"), rate)[0]
    assert np.argmax(signal.correlate(unfiltered, samples)) == len(samples) - 1


@pytest.mark.parametrize("rate", [1000, 4000, 44_100, 768_000])
def test_every_length_comes_back(rate):
    near_a_packets_end = (round(each * rate / 4000) + step for each in (448, 512, 576) for step in (-1, 0, 1))
    for frames in (0, 1, 2, *near_a_packets_end):
        assert len(hear(send(np.full(frames, 0.1), rate), rate)[0]) == frames


@pytest.mark.parametrize("rate", [1000, 4000, 44_100])
def test_no_sample_waits_200_ms(rate):
    encoder, decoder, given, waits = lungpress.Encoder(rate), lungpress.Decoder(rate), 0, []
    for count, chunk in enumerate(np.random.default_rng(0).normal(0, 0.1, (700, rate // 1000)), 1):
        waits.append(count * len(chunk) - given)
        given += sum(len(decoder.decode(packet)) for packet in encoder.encode(chunk))
    assert max(waits) / rate == pytest.approx(0.16 if rate == 4000 else 0.18, abs=0.002)


@pytest.mark.parametrize(
    ("kbps", "cap"), [(1, None), (4, None), (4, 51), (4, 15), (8, 51), (32, 51), (32, None)]
)
def test_the_rate_holds_over_every_two_seconds_and_packets_keep_to_their_cap(kbps, cap):
    rng = np.random.default_rng(0)
    samples = np.concatenate([breath(2), np.zeros(4000), rng.uniform(-8, 8, 4000), np.sin(np.arange(4000.0))])
    encoder = lungpress.Encoder(4000, kbps, cap)
    sent = [
        (at, len(each)) for at in range(0, len(samples), 32) for each in encoder.encode(samples[at:][:32])
    ]
    times, sizes = np.transpose(sent)
    busiest = max(sizes[(times >= start) & (times < start + 8000)].sum() for start in times)
    assert sizes.max() <= (cap or 500)
    assert (0.98 * 250 * kbps if kbps == 4 and cap != 15 else 0) < busiest <= 250 * kbps


def test_more_bytes_give_a_closer_sound_at_any_level():
    samples = band_pass(breath(3), 150, 1700)
    snrs = [snr(samples, hear(send(samples, kbps=kbps))[0]) for kbps in (2, 4, 8, 16)]
    assert (np.diff(snrs) > 4).all()
    for level in (1e-3, 10):
        assert snr(level * samples, hear(send(level * samples))[0]) == pytest.approx(snrs[1], abs=1)


def test_rumble_and_offsets_go_unless_the_band_is_full():
    time = np.arange(8000) / 4000
    rumble = 0.3 + 0.5 * np.cos(2 * np.pi * 20 * time)
    assert level_db(hear(send(rumble, band="lung"))[0][400:-400]) < -45
    assert snr(rumble, hear(send(rumble, band="full"))[0]) > 20
    assert not hear(send(np.full(8000, 0.3)))[0].any()


@pytest.mark.parametrize("rate", [4000, 44_100])
@pytest.mark.parametrize("lost", [[0], [7], [3, 4, 5, 11]])
def test_a_loss_costs_only_the_samples_that_are_called_concealed(rate, lost):
    packets = send(breath(2, rate=rate), rate)
    whole = hear(packets, rate)[0]
    decoded, decoder = hear([each for number, each in enumerate(packets) if number not in lost], rate)
    mask = made_up(decoder, len(whole))
    np.testing.assert_array_equal(decoded[~mask], whole[~mask])
    assert all(mask[round(0.128 * rate * (number + 0.5))] for number in lost)
    assert mask.sum() / rate <= 0.128 * len(lost) + 0.037 * len(decoder.concealed)


def test_late_doubled_and_damaged_packets_count_as_lost_or_as_nothing():
    rng, packets = np.random.default_rng(0), send(breath(2))
    bits = (int.from_bytes(packets[9]) ^ 1 << bit for bit in range(8 * 62))
    damaged = [each.to_bytes(62) for each in bits] + [packets[9][:size] for size in range(62)]
    damaged += [rng.bytes(size) for size in range(600)]
    arrivals = [
        *packets[:4],
        packets[3],
        packets[5],
        packets[4],
        *packets[6:9],
        *damaged,
        *packets[10:],
        packets[0],
    ]
    decoded, decoder = hear(arrivals)
    np.testing.assert_array_equal(decoded, hear([*packets[:4], *packets[5:9], *packets[10:]])[0])
    assert decoder.ignored == len(damaged) + 3


@pytest.mark.parametrize("cap", [None, 51])
def test_a_player_that_cannot_wait_keeps_time(cap):
    packets, decoder, heard = send(breath(2), max_packet_bytes=cap), lungpress.Decoder(8000), []
    for number, packet in enumerate(packets):
        heard += [decoder.conceal()] if number in (0, 6, 7) else []
        heard.append(decoder.decode(packet))
    decoded, whole = np.concatenate([*heard, decoder.conceal(), decoder.flush()]), hear(packets, 8000)[0]
    mask = made_up(decoder, len(whole))
    assert (len(decoded), mask.mean() < 0.3) == (16_000, True)
    np.testing.assert_array_equal(decoded[~mask], whole[~mask])


@pytest.mark.parametrize("rate", [4000, 44_100])
def test_a_listener_joins_at_any_packet(rate):
    packets = send(breath(2, rate=rate), rate)
    whole, (late, decoder) = hear(packets, rate)[0], hear(packets[9:], rate, join=True)
    assert (decoder.start, decoder.concealed) == (-(-9 * 128 * rate // 1000), [])
    np.testing.assert_array_equal(late[rate // 100 :], whole[decoder.start + rate // 100 :])
    assert len(hear(packets[9:], rate)[0]) == len(whole)


def test_numbers_wrap_and_a_late_listener_hears_no_hours_of_silence():
    packets = send(breath(2))
    renumbered = [
        checked(((65_530 + at) % 65_536).to_bytes(2, "little") + each[2:-3])
        for at, each in enumerate(packets)
    ]
    decoded, decoder = hear(renumbered[:5] + renumbered[8:])
    assert (len(decoded), decoder.start) == (8000, 65_530 * 512)
    assert decoder.concealed == [(5 * 512 - 64, 8 * 512)]


def test_concealment_is_even_noise_that_fades_and_does_not_repeat_a_crackle():
    rng = np.random.default_rng(0)
    samples = signal.lfilter([0.01], [1, -0.8], rng.normal(size=120_000))
    samples[4 * 512 + 200 :: 8 * 512] += 0.9
    packets = send(samples)
    decoded = hear([each for number, each in enumerate(packets) if number % 8 != 5])[0]
    gaps = np.array([np.diff(decoded)[at - 40 : at + 500] for at in range(5 * 512, 118_000, 8 * 512)])
    usual = np.diff(samples[:2000]).std()
    assert np.abs(gaps).max() < 4.5 * usual
    assert 0.5 < gaps.std() / usual < 1.1
    assert abs(stats.kurtosis(gaps, axis=None)) < 0.5
    long_gap = hear(packets[:3] + packets[80:])[0]
    assert level_db(long_gap[10_000:12_000]) < level_db(long_gap[1600:2400]) - 30
    assert not long_gap[30_000:40_000].any()


@pytest.mark.parametrize("seed", range(12))
def test_both_decoders_agree_on_packets_that_no_encoder_wrote(seed):
    opening = send(breath(0.2, seed=seed) / 100, kbps=8)[0][: 6 + seed]
    packet = checked(opening + np.random.default_rng(seed).bytes(100))
    expected = np.clip(reference_live.decode_packet(packet)[0][32:480], -64, 64)
    np.testing.assert_allclose(
        hear([packet])[0][32:448], expected[32:], atol=1e-6 + 1e-4 * np.abs(expected).max()
    )


def test_the_resampler_keeps_the_band_and_removes_what_would_fold_into_it():
    time = np.arange(44_100) / 44_100
    for hz, wanted in ((100, 1), (1750, 1), (2100, 0), (9000, 0)):
        output = hear(send(np.sin(2 * np.pi * hz * time), 44_100, kbps=32, band="full"))[0]
        np.testing.assert_allclose(
            output[50:-50], wanted * np.sin(np.pi * hz * np.arange(50, 3950) / 2000), atol=1e-3
        )


@pytest.mark.parametrize(
    ("act", "problem"),
    [
        (lambda: lungpress.Encoder(100), "sample rate.*1,000 to 768,000"),
        (lambda: lungpress.Decoder(8000.5), "whole number"),
        (lambda: lungpress.Encoder(4000, 0.5), "1 to 32"),
        (lambda: lungpress.Encoder(4000, 4, 14), "bytes of a packet is 14"),
        (lambda: lungpress.Encoder(4000, band="heart"), "lung or full"),
        (lambda: send(np.zeros((9, 2))), "one channel"),
        (lambda: send(np.zeros(9, np.int16)), "divide 16-bit"),
        (lambda: send(np.r_[np.zeros(2000), np.nan]), "NaN.*0.500 s"),
        (lambda: send(np.full(9, 300.0)), "full scale"),
        (lambda: hear([[b"a"]]), "is a list"),
        (lambda: hear([checked(bytes(2) + b"\xff" * 20)]), "later version"),
    ],
)
def test_bad_input_is_refused_with_its_cause(act, problem):
    with pytest.raises(lungpress.LungpressError, match=problem):
        act()


def test_a_flushed_encoder_takes_no_more():
    encoder = lungpress.Encoder(4000)
    assert encoder.encode(np.zeros(9)) + encoder.flush() != [] == encoder.flush()
    with pytest.raises(lungpress.LungpressError, match="new Encoder"):
        encoder.encode(np.zeros(9))


@pytest.mark.parametrize("rate", [4000, 44_100])
@pytest.mark.parametrize("heard", [3, 20, 32])
@pytest.mark.parametrize("lost", [0, 2])
def test_a_sender_that_restarts_is_told_of_and_loses_nothing(rate, heard, lost):
    first, second = send(breath(4))[:heard], send(breath(3, rate=8000, seed=1), 8000)[lost:]
    with pytest.warns(UserWarning, match="sender restarted") as caught:
        decoded, decoder = hear(first + second, rate)
    before, after = hear(first, rate)[0], hear(second, rate, join=True)[0]
    assert (decoder.restarts, decoder.ignored, len(caught)) == ([len(before)], 0, 1)
    assert f"{len(before) / rate:.2f} s" in str(caught[0].message)
    np.testing.assert_array_equal(decoded, np.concatenate([before, after]))
