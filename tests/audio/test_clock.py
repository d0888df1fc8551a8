"""Whatever is done to a file, a tone in it keeps its time, or the reader says that it may not have."""

import io
import struct
from fractions import Fraction
from functools import cache
from itertools import chain

import av
import numpy as np
import pytest
import soundfile

from lungpress.audio.formats.crc import crc16, ogg_crc
from lungpress.audio.read import open_audio
from lungpress.base.errors import LungpressError

RATE, SECONDS, TONE_AT = 16_000, 5, 4.0
TIME = np.arange(SECONDS * RATE) / RATE
SOUND = np.random.default_rng(0).normal(0, 0.02, len(TIME))
SOUND += 0.3 * np.sin(2 * np.pi * 400 * TIME) * (abs(TIME - TONE_AT - 0.1) < 0.1)

SIZED = ["WAV PCM_16", "RF64 PCM_24", "WAV IMA_ADPCM", "WAV GSM610", "wav libmp3lame", "AIFF PCM_16"]
SIZED += ["AIFF FLOAT", "CAF PCM_24", "W64 PCM_16", "AU ULAW"]
CHECKED = ["FLAC PCM_16", "flac flac", "ogg flac", "matroska flac", "matroska pcm_s16le", "OGG VORBIS"]
CHECKED += ["OGG OPUS", "ogg libopus", "matroska aac", "mp3 libmp3lame", "MP3 MPEG_LAYER_III"]
OTHERS = ["webm libopus", "mp4 aac", "mp4 alac", "CAF ALAC_16", "adts aac", "NIST PCM_16"]
TIMED = ["webm libopus", "ogg libopus", "mp4 aac", "mp4 alac", "matroska flac", "matroska aac"]


@cache
def encoded(form, lost=None, jitter=0.0):
    """`lost` is the span of seconds whose packets a recorder never got."""
    (kind, codec), buffer = form.split(), io.BytesIO()
    if kind.isupper():
        soundfile.write(buffer, SOUND, RATE, codec, format=kind)
        return buffer.getvalue()
    frames = []
    for start in range(0, len(SOUND), 4000):
        piece = SOUND[None, start : start + 4000].astype(np.float32)
        frames.append(frame := av.AudioFrame.from_ndarray(piece, format="flt", layout="mono"))
        frame.sample_rate, frame.pts, frame.time_base = RATE, start, Fraction(1, RATE)
    options = {"cluster_time_limit": "500"} if kind in ("webm", "matroska") else {}
    options |= {"movflags": "empty_moov", "frag_duration": "500000"} if kind == "mp4" else {}
    options |= {"page_duration": "200000"} if kind == "ogg" else {}
    rng = np.random.default_rng(0)
    with av.open(buffer, "w", format=kind, options=options) as container:
        stream = container.add_stream(codec, rate=RATE, layout="mono")
        for packet in chain.from_iterable(map(stream.encode, [*frames, None])):
            if jitter:
                packet.pts = packet.dts = packet.pts + round(rng.uniform(0, jitter) / packet.time_base)
            if not lost or packet.pts is None or not lost[0] <= packet.pts * packet.time_base < lost[1]:
                container.mux(packet)
    return buffer.getvalue()


def read(data):
    """The samples, their rate and the notices."""
    notices = []
    with open_audio(io.BytesIO(data), name="a", notify=notices.append) as audio:
        return np.concatenate(list(audio.blocks))[:, 0], audio.sample_rate, notices


@cache
def original(form):
    """Its samples, the time of its tone, and its length in seconds."""
    samples, rate, _ = read(encoded(form))
    return samples, tone_time(samples, rate), len(samples) / rate


def tone_time(samples, rate):
    samples, rate = samples[:: rate // 2000], 2000
    total = np.cumsum(samples * np.exp(-2j * np.pi * 400 * np.arange(len(samples)) / rate))
    return np.abs(total[rate // 5 :] - total[: -(rate // 5)]).argmax() / rate


def assert_same_clock(samples, rate, form):
    _, time, seconds = original(form)
    assert tone_time(samples, rate) == pytest.approx(time, abs=0.01)
    assert len(samples) / rate == pytest.approx(seconds, abs=0.03)


@pytest.mark.parametrize("form", SIZED + CHECKED + OTHERS)
def test_a_whole_file_has_its_tone_in_place_and_no_notice(form):
    samples, rate, notices = read(encoded(form))
    assert notices == []
    assert tone_time(samples, rate) == pytest.approx(TONE_AT, abs=0.08)  # some keep their encoder's delay


@pytest.mark.parametrize("form", SIZED + CHECKED + OTHERS)
def test_a_cut_file_gives_its_start_with_a_notice(form):
    data, (whole, _, _) = encoded(form), original(form)
    for share in np.random.default_rng(1).uniform(0.6, 0.95, 3):
        samples, _, notices = read(data[: int(share * len(data))])
        assert any("cut short" in notice for notice in notices)
        assert (share - 0.35) * len(whole) < len(samples) < len(whole)
        np.testing.assert_allclose(samples[:-4096], whole[: len(samples) - 4096], atol=1e-6)


@pytest.mark.parametrize("harm", ["hole", "zeros", "flip"])
@pytest.mark.parametrize("form", SIZED + CHECKED + OTHERS)
def test_after_damage_the_tone_is_in_its_place_or_the_reader_says_so(form, harm):
    data, rng = encoded(form), np.random.default_rng(2)
    for size in (7, 512, 2048):
        at = int(rng.uniform(0.3, 0.6) * len(data))
        flipped = bytes([data[at] ^ 1 << rng.integers(8)]) + data[at + 1 : at + size]
        harmed = data[:at] + {"hole": b"", "zeros": bytes(size), "flip": flipped}[harm] + data[at + size :]
        try:
            samples, rate, notices = read(harmed)
        except LungpressError as error:
            assert "damaged" in str(error) or "holds" in str(error)  # noqa: PT017
            continue
        assert notices or form not in CHECKED
        if not notices or form.lower().startswith(("ogg", "webm", "matroska")):
            assert_same_clock(samples, rate, form)


@pytest.mark.parametrize("form", [form for form in CHECKED if "flac" in form.lower()] + ["no MD5"])
def test_a_flipped_bit_in_flac_is_refused_wherever_it_is(form):
    data = (
        encoded("FLAC PCM_16")[:26] + bytes(16) + encoded("FLAC PCM_16")[42:]
        if form == "no MD5"
        else encoded(form)
    )
    rng = np.random.default_rng(3)
    for at in [*rng.integers(len(data) // 5, len(data) - 1000, 8), *(len(data) - rng.integers(600, 1000, 4))]:
        with pytest.raises(LungpressError, match="damaged"):
            read(data[:at] + bytes([data[at] ^ 1 << rng.integers(8)]) + data[at + 1 :])


@pytest.mark.parametrize("tail", [b"", b"APETAGEX" + bytes(24)])
def test_flacs_md5_is_checked_by_either_library(tail):
    data = encoded("FLAC PCM_16") + tail
    with pytest.raises(LungpressError, match="MD5"):
        read(data[:30] + bytes([data[30] ^ 1]) + data[31:])


@pytest.mark.parametrize("lost", [(1, 3), (2, 2.3)])
@pytest.mark.parametrize("form", TIMED)
def test_a_gap_in_the_timestamps_is_silence_with_a_notice(form, lost):
    samples, rate, notices = read(encoded(form, lost))
    assert_same_clock(samples, rate, form)
    (notice,) = notices
    start, end = (float(word) for word in notice.split() if word[0].isdigit())
    assert (start, end) == pytest.approx(lost, abs=0.3)
    assert not samples[int((start + 0.01) * rate) : int((end - 0.01) * rate)].any()


def test_a_late_start_and_a_single_lost_packet_are_gaps_too():
    for lost in [(-1, 1), (2, 2.02)]:
        samples, rate, notices = read(encoded("webm libopus", lost))
        assert_same_clock(samples, rate, "webm libopus")
        assert ["no sound from" in notice for notice in notices] == [True]


def test_timestamps_that_waver_change_nothing():
    samples, _, notices = read(encoded("webm libopus", jitter=0.019))
    assert notices == []
    assert np.array_equal(samples, read(encoded("webm libopus"))[0])


def test_an_ogg_whose_timestamps_waver_is_read():
    samples, rate, notices = read(encoded("ogg libopus", jitter=0.019))
    assert notices == []
    assert_same_clock(samples, rate, "ogg libopus")


def misstated(form, factor):
    """With the length in its header times `factor`."""
    data, kind = bytearray(encoded(form)), form.split()[0].lower()
    marker, offset, field = {
        "wav": (b"data", 4, "<I"),
        "rf64": (b"ds64", 16, "<Q"),
        "aiff": (b"SSND", 4, ">I"),
        "caf": (b"data", 4, ">Q"),
        "w64": (b"data", 16, "<Q"),
        "au": (b".snd", 8, ">I"),
        "flac": (b"fLaC", 22, ">I"),
        "mp3": (b"Xing" if b"Xing" in data[:99] else b"Info", 8, ">I"),
        "webm": (b"\x44\x89\x88", 3, ">d"),
        "matroska": (b"\x18\x53\x80\x67", 8, ">I"),
        "ogg": (b"OggS\0\4", 6, "<Q"),
    }[kind]
    at = data.index(marker) + offset
    struct.pack_into(field, data, at, int(struct.unpack_from(field, data, at)[0] * factor))
    if kind == "ogg":
        data[at + 16 : at + 20] = ogg_crc(bytes(data[at - 6 :]))
    return bytes(data)


@pytest.mark.parametrize("factor", [0.1, 0.5, 3])
@pytest.mark.parametrize(
    "form",
    [*SIZED, "FLAC PCM_16", "mp3 libmp3lame", "webm libopus", "matroska aac", "ogg libopus", "OGG VORBIS"],
)
def test_a_misstated_length_gives_all_the_sound_with_a_notice(form, factor):
    samples, rate, notices = read(misstated(form, factor))
    assert notices
    assert tone_time(samples, rate) == pytest.approx(original(form)[1], abs=0.01)
    assert len(samples) / rate == pytest.approx(SECONDS, abs=0.15)


def test_a_header_that_contradicts_itself_is_noticed():
    aiff, wav = encoded("AIFF PCM_16"), encoded("WAV PCM_16")
    at = aiff.index(b"COMM") + 10
    samples, _, (notice,) = read(aiff[:at] + struct.pack(">I", RATE) + aiff[at + 4 :])
    assert (len(samples), "gives 32,000 bytes" in notice) == (len(SOUND), True)
    assert "do not fit its rate of 11,904 Hz" in read(wav[:25] + bytes([wav[25] ^ 16]) + wav[26:])[2][0]


@pytest.mark.parametrize("form", ["WAV PCM_16", "FLAC PCM_16", "OGG VORBIS"])
def test_an_id3_tag_before_a_file_hides_no_cut(form):
    data = b"ID3\3\0\0\0\0\0\x10" + bytes(16) + encoded(form)
    assert (read(data)[2], "cut short" in read(data[:-2000])[2][0]) == ([], True)


@pytest.mark.parametrize("form", ["ipod aac", "mov pcm_s16le"])
def test_sound_that_an_edit_list_leaves_out_is_noticed(form):
    data = bytearray(encoded(form))
    at = data.rindex(b"elst") + 12
    struct.pack_into(">I", data, at, struct.unpack_from(">I", data, at)[0] // 5)
    assert (read(encoded(form))[2], "more than its header says" in read(data)[2][0]) == ([], True)


@pytest.mark.parametrize("form", ["ipod alac", "mov pcm_s16le", "ipod aac"])
@pytest.mark.parametrize("start", [0.1, 1.7])
def test_an_edit_list_that_starts_within_a_packet_is_followed(form, start):
    data = bytearray(encoded(form))
    at = data.rindex(b"elst") + 12
    length, first = struct.unpack_from(">II", data, at)
    struct.pack_into(">II", data, at, round(length * (1 - start / SECONDS)), first + round(start * RATE))
    samples, rate, notices = read(data)
    assert tone_time(samples, rate) == pytest.approx(original(form)[1] - start, abs=0.003)
    assert "aac" in form or "more than its header says" in notices[0]


def test_an_mp4_that_lacks_its_table_is_refused_for_that():
    data = encoded("ipod aac")
    with pytest.raises(LungpressError, match="lacks the table of its packets"):
        read(data[: len(data) // 2])


def test_the_crcs_have_their_catalogued_values_also_in_long_pieces():
    assert (crc16([b"123456789"]), crc16([b"1234", b"56789"], reflected=True)) == (0xFEE8, 0xBB3D)
    data = np.random.default_rng(0).bytes(50_000)
    assert crc16([data]) == crc16(data[start : start + 100] for start in range(0, len(data), 100))
