import ctypes.util
import shutil
import subprocess

import numpy as np
import pytest
from scipy import ndimage, signal

from lungpress.base.errors import LungpressError
from lungpress.codecs import speech
from lungpress.codecs.speech import Codec2, Speex
from lungpress.scoring.fidelity import snr_db

TIME = np.arange(16_000) / 4000
BURSTS = sum(np.sin(2 * np.pi * 110 * n * TIME) / n for n in range(1, 6)) * np.sin(7 * TIME) ** 8 / 10

needs_speex = pytest.mark.skipif(not ctypes.util.find_library("speex"), reason="needs libspeex")


@pytest.fixture(scope="module")
def ffmpeg():
    program = shutil.which("ffmpeg")
    if not program or b"libcodec2" not in subprocess.run([program, "-encoders"], capture_output=True).stdout:
        pytest.skip("needs an ffmpeg with libcodec2")


@needs_speex
@pytest.mark.parametrize("rate", [4000, 8000])
def test_speex_keeps_a_low_waveform_in_its_place(rate):
    samples = signal.resample_poly(BURSTS, rate, 4000)
    payload = Speex(8).compress(samples, rate)
    decoded, decoded_rate = Speex(8).decompress(payload)
    assert (decoded_rate, payload) == (rate, Speex(8).compress(samples, rate))
    assert len(Speex(2).compress(samples, rate)) < len(payload) < 4000 * 1.1
    assert snr_db(samples, decoded) > max(15, *(snr_db(samples, np.roll(decoded, by)) for by in (-1, 1)))


@needs_speex
def test_speex_codes_silence_and_one_sample_and_refuses_a_cut_payload():
    for samples in (np.zeros(4000), np.zeros(1)):
        assert Speex().decompress(Speex().compress(samples, 4000))[0].tolist() == samples.tolist()
    payload = Speex().compress(BURSTS, 4000)
    for size in (0, 12, len(payload) // 2):
        with pytest.raises(LungpressError, match="not what this codec wrote"):
            Speex().decompress(payload[:size])


@pytest.mark.parametrize("kbps", [0.35, 1.2])
def test_codec2_keeps_the_envelope_in_its_place_at_its_stated_rate(ffmpeg, kbps):
    codec = Codec2(kbps)
    payload = codec.compress(BURSTS, 4000)
    decoded, _ = codec.decompress(payload)
    assert len(payload) == pytest.approx(12 + kbps * 500, rel=0.03)
    assert decoded.std() == pytest.approx(BURSTS.std(), rel=0.01)
    before, after = (np.sqrt(ndimage.gaussian_filter1d(each**2, 40)) for each in (BURSTS, decoded))
    assert np.corrcoef(before, after)[0, 1] > 0.8
    assert abs(signal.correlate(after, before).argmax() - (len(before) - 1)) < 60
    with pytest.raises(LungpressError, match="not what this codec wrote"):
        codec.decompress(payload[:-1])


def test_a_missing_program_or_library_is_named_with_its_package(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(ctypes.util, "find_library", lambda name: None)
    speech._libspeex.cache_clear()
    for codec, package in ((Speex(), "libspeex1"), (Codec2(), "ffmpeg")):
        with pytest.raises(LungpressError, match=f"apt install {package}"):
            codec.compress(BURSTS, 4000)


@pytest.mark.parametrize("codec", [Speex, Codec2])
def test_a_rate_that_the_codec_lacks_is_refused(codec):
    with pytest.raises(LungpressError, match="Choose from"):
        codec(kbps=1)
