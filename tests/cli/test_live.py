"""Live streams through the commands, and as files."""

import io
import signal
import struct
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import soundfile

import lungpress as api
from tests.lung.sounds import breath, snr
from tools.write_golden_lung import compress

COMMAND = [sys.executable, "-m", "lungpress"]
RECORDERS_HEADER = struct.pack(  # as arecord writes it to a pipe
    "<4sI8sIHHIIHH4sI", b"RIFF", 0x80000024, b"WAVEfmt ", 16, 1, 1, 8000, 16_000, 2, 16, b"data", 0x80000000
)
SOUND = np.rint(breath(5, rate=8000) * 32768).astype("<i2")
STREAM = compress(SOUND / 32768, 8000, live=True)
HEADER, PACKET = 18, 61  # bytes


def start(*arguments, stdin=subprocess.PIPE):
    return subprocess.Popen(
        [*COMMAND, *arguments], stdin=stdin, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )


def piped(data, *arguments):
    return subprocess.run([*COMMAND, *arguments], input=data, capture_output=True)


@pytest.fixture
def deadline():
    """A pipe that holds something back would otherwise hang the test."""
    before = signal.signal(signal.SIGALRM, lambda *_: pytest.fail("the pipe held its audio back"))
    signal.alarm(120)
    yield
    signal.alarm(0)
    signal.signal(signal.SIGALRM, before)


@pytest.mark.usefixtures("deadline")
def test_sound_comes_out_of_the_pipe_while_it_still_goes_in():
    with start("compress", "-", "-o", "-", "--live") as sender:
        with start("decompress", "-", "-o", "-", stdin=sender.stdout) as player:
            sender.stdin.write(RECORDERS_HEADER)
            heard, data = b"", SOUND.tobytes()
            for end in range(333, len(data) + 333, 333):
                sender.stdin.write(data[end - 333 : end])
                sender.stdin.flush()
                if end > 3200:  # 200 ms
                    heard += player.stdout.read(max(0, 44 + min(end, len(data)) - 3200 - len(heard)))
            sender.stdin.close()
            heard += player.stdout.read()
        assert (sender.wait(), player.wait()) == (0, 0)
    decoded, rate = soundfile.read(io.BytesIO(heard))
    assert rate == 8000
    np.testing.assert_allclose(decoded, api.decompress(STREAM)[0], atol=2**-16)


@pytest.mark.usefixtures("deadline")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_recording_that_is_stopped_is_kept(stop, lungpress):
    with start("compress", "-", "-o", "a.lung", "--live") as sender:
        sender.stdin.write(RECORDERS_HEADER + SOUND[:16_000].tobytes())
        sender.stdin.flush()
        while not Path("a.lung").exists() or Path("a.lung").stat().st_size < HEADER + 15 * PACKET:
            assert sender.poll() is None
        sender.send_signal(stop)
        assert sender.wait() == (0 if stop == signal.SIGINT else -stop)
    code, _, messages = lungpress("decompress", "a.lung", "-o", "a.wav")
    assert (code, "has no end" in messages) == (0, stop == signal.SIGKILL)
    frames = 16_000 if stop == signal.SIGINT else 15 * 1024
    assert soundfile.info("a.wav").frames == api.info(Path("a.lung").read_bytes()).frames == frames


def test_a_captured_stream_is_a_file_like_any_other(lungpress, record):
    samples = record("a.wav", seconds=4.321, rate=44_100, channels=2)
    with soundfile.SoundFile("b.flac", "w", 44_100, 2) as file:
        file.title = "Left base"
        file.write(samples)
    assert lungpress("compress", "b.flac", "-o", "a.lung", "--live", "--max-packet-bytes", 51)[0] == 0
    info = api.info(Path("a.lung").read_bytes())
    assert (info.live, info.frames, info.channels, info.tags) == (
        True,
        len(samples),
        2,
        {"TITLE": "Left base"},
    )
    assert 3.8 < info.kbps < 4.1  # the last packet is not full
    assert "live" in lungpress("info", "a.lung")[1]
    assert lungpress("test", "a.lung")[0] == lungpress("decompress", "a.lung", "-o", "back.wav")[0] == 0
    assert snr(samples, soundfile.read("back.wav")[0]) > 20


def test_the_repeated_header_counts_toward_the_rate():
    assert STREAM[:HEADER] == STREAM[HEADER + 16 * PACKET :][:HEADER]
    assert HEADER + 16 * PACKET <= 1000


def test_a_pipe_plays_on_through_damage_and_a_file_needs_salvage(lungpress):
    at, whole = HEADER + 5 * PACKET, api.decompress(STREAM)[0]
    Path("a.lung").write_bytes(damaged := STREAM[: at + 9] + b"more" + STREAM[at + 40 :])
    code, _, messages = lungpress("decompress", "a.lung", "-o", "a.wav")
    assert (code, "0.64 s into the audio are damaged" in messages) == (1, True)
    assert lungpress("test", "a.lung")[0] == lungpress("info", "a.lung")[0] == 1
    assert lungpress("decompress", "a.lung", "-o", "a.wav", "--salvage")[0] == 3
    done = piped(damaged, "decompress", "-", "-o", "-")
    assert (done.returncode, b"0.64 s to 0.77 s" in done.stderr) == (3, True)
    for decoded in (soundfile.read(each)[0] for each in ("a.wav", io.BytesIO(done.stdout))):
        np.testing.assert_allclose(decoded[6400:], whole[6400:], atol=2**-16)


def test_a_listener_joins_a_stream_of_bytes_at_its_next_header():
    done = piped(STREAM[123:], "decompress", "-", "-o", "-")
    assert b"starts 2.05 s into a live stream" in done.stderr
    decoded = soundfile.read(io.BytesIO(done.stdout))[0]
    np.testing.assert_allclose(decoded[80:], api.decompress(STREAM)[0][16 * 1024 + 80 :], atol=2**-16)
    assert api.info(STREAM[HEADER + 16 * PACKET :]).frames == len(decoded)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(40))
def test_no_change_to_a_live_file_passes_unnoticed(seed):
    rng = np.random.default_rng(seed)
    start, size = rng.integers(len(STREAM) - 200), rng.choice([1, 7, PACKET, 200])
    middle = [b"", rng.bytes(size), STREAM[start : start + size] * 2][seed % 3]
    changed = STREAM[:start] + middle + STREAM[start + size :] if seed else STREAM + STREAM
    with pytest.raises(api.LungpressError):
        api.decompress(changed)
    with pytest.warns(UserWarning, match="damaged" if seed else "new stream"):
        assert (
            len(api.decompress(changed, salvage=True)[0]) == len(SOUND) * (1 if seed else 2) or start < HEADER
        )


def test_a_piped_wav_ends_where_its_chunks_start_but_not_at_a_wrong_size(lungpress):
    body = SOUND.tobytes()
    for size, tail in ((len(body), b"LIST\4\0\0\0INFO"), (1000, b""), (0, b"")):
        wav = RECORDERS_HEADER[:-4] + struct.pack("<I", size) + body + tail
        assert piped(wav, "compress", "-", "-o", "-", "--live").stdout == STREAM


@pytest.mark.parametrize(
    ("data", "options", "problem"),
    [
        (b"fLaC" + bytes(99), ["--live"], "standard input: a live pipe takes WAV"),
        (RECORDERS_HEADER[:30], ["--live"], "standard input: cannot be read as audio"),
        (RECORDERS_HEADER, ["--live"], "no samples"),
        (RECORDERS_HEADER + bytes(99), ["--live", "--kbps", "1"], "1.1 or more"),
        (b"", ["--live", "--lossless"], "--live takes no"),
        (b"", ["--max-packet-bytes", "51"], "Add --live"),
    ],
    ids=range(6),
)
def test_bad_input_is_refused_and_leaves_no_file(data, options, problem, tmp_path):
    done = piped(data, "compress", "-", "-o", tmp_path / "a.lung", *options)
    assert (done.returncode, list(tmp_path.iterdir())) == (1, [])
    assert problem in done.stderr.decode()
