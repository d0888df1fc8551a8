from functools import partial

import numpy as np
import pytest

import lungpress
from lungpress.bench.links import COLUMNS, Link, link_trials
from lungpress.bench.trials import run_trials
from lungpress.codecs.packets import LungPackets, OpusPackets
from tests.lung.sounds import breath, level_db, snr


@pytest.mark.parametrize(("burst_seconds", "packets_a_burst"), [(None, 1 / 0.9), (0.4, 4)])
def test_a_link_loses_its_share_in_bursts_of_its_length(burst_seconds, packets_a_burst):
    lost = Link(10, burst_seconds).lose(200_000, 0.1, np.random.default_rng(0))
    assert lost.mean() == pytest.approx(0.1, abs=0.005)
    assert lost.sum() / (lost[1:] & ~lost[:-1]).sum() == pytest.approx(packets_a_burst, rel=0.04)


@pytest.mark.parametrize("application", ["audio", "lowdelay"])
@pytest.mark.parametrize("frame_ms", [10, 20, 120])
def test_opus_packets_play_as_its_file_does_and_it_conceals_a_loss(application, frame_ms):
    codec, samples = OpusPackets(16, application, frame_ms), breath(3)
    packets = codec.send(samples, 4000)
    whole = codec.play(packets, 4000, len(samples))
    assert snr(codec.decompress(codec.compress(samples, 4000))[0][:-100], whole[:-100]) > 25
    packets[240 // frame_ms] = None
    heard, gap = codec.play(packets, 4000, len(samples)), slice(960, 1000)
    assert snr(whole[gap], heard[gap]) < 15
    assert level_db(heard[gap]) > level_db(whole[gap]) - 15
    assert snr(samples[6000:], heard[6000:]) == pytest.approx(snr(samples[6000:], whole[6000:]), abs=1)


def test_lung_packets_fill_a_lost_end():
    packets = LungPackets().send(breath(1), 4000)
    assert len(LungPackets().play([*packets[:-2], None, None], 4000, 4000)) == 4000


def test_lost_packets_lose_about_their_share_of_crackles():
    trials = partial(link_trials, links=[Link(0), Link(30)], draws=8)
    rows = run_trials({"lung": LungPackets(16)}, {"a": breath(20)}, trials).table(COLUMNS)
    crackles = rows.query("kind != 'wheeze'").groupby("loss_percent")
    assert (crackles["kept"].sum() / crackles["added"].sum()).tolist() == pytest.approx([1, 0.7], abs=0.08)


def test_as_a_codec_of_files_live_mode_writes_a_live_file():
    samples = breath(5)
    data = LungPackets(4).compress(samples, 4000)
    decoded, rate = LungPackets(4).decompress(data)
    assert (lungpress.info(data).live, len(decoded), rate) == (True, len(samples), 4000)
    played = LungPackets(4).play(LungPackets(4).send(samples, 4000), 4000, len(samples))
    assert snr(samples, decoded) == pytest.approx(snr(samples, played), abs=0.5)
