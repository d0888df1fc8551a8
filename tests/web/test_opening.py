"""What the player opens, records, saves and refuses, in Chromium."""

import io
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
import soundfile

import lungpress
from lungpress.audio.tags import wav_chunks
from lungpress.cli.main import main
from tests.lung.sounds import breath, snr
from tests.web.pages import DROP, IDLE, as_text, drop, fits, until, wav
from tools.check_codec import GOLDEN

TAGS = {"TITLE": "Left base, 肺", "COMMENT": "a = b", "SITE": "left base"}


def saved(page, link="#save"):
    with page.expect_download() as download:
        page.click(link)
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def test_every_golden_file_is_shown(player):
    files = {path.name: path.read_bytes() for path in GOLDEN.glob("*.lung")}
    drop(player, files)
    for name, data in files.items():
        player.evaluate(
            "(name) => document.querySelector(`[aria-label='Close ${name}']`).previousSibling.click()", name
        )
        until(player, IDLE)
        info = lungpress.info(data)
        assert f"version {info.version}" in player.inner_text("#facts"), name
        assert player.inner_text("#time").endswith(f"/ {info.seconds // 60:.0f}:{info.seconds % 60:04.1f}"), (
            name
        )
    assert (player.inner_text("#problem"), fits(player, 360)) == ("", True)


def test_a_wav_becomes_the_file_that_the_library_makes(player):
    tags = TAGS | {"BEXT_ORIGINATOR": "Ward 3", "BEXT_TIME_REFERENCE": str(2**60 + 1)}
    forms = [(3, 44_100, "PCM_24", "WAVEX"), (70, 4000, "PCM_16", "WAV"), (3, 8000, "FLOAT", "RF64")]
    for seconds, rate, subtype, kind in [*forms, (2, 8000, "PCM_U8", "WAV")]:
        data = wav(
            np.c_[breath(seconds, rate=rate) + 0.1, breath(seconds, rate=rate, seed=1)], rate, subtype, kind
        )
        drop(player, {"ward 3.wav": data + wav_chunks(tags)})
        name, made = saved(player)
        assert (name, lungpress.info(made).tags) == ("ward 3.lung", tags)
        expected = lungpress.compress(*soundfile.read(io.BytesIO(data)), tags=tags)
        np.testing.assert_array_equal(*(lungpress.decompress(each)[0] for each in (made, expected)), subtype)


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="ffmpeg is not on PATH")
def test_what_phones_record_keeps_its_sound_rate_and_tags(player, tmp_path):
    samples = breath(2, rate=22_050)
    (source := tmp_path / "source.wav").write_bytes(wav(samples, 22_050))
    tags = [f"-metadata {name}={value}".split(" ", 1) for name, value in (TAGS | {"track": "3"}).items()]
    forms = {
        "a.m4a": [],
        "b.m4a": ["-movflags", "use_metadata_tags"],
        "c.flac": [],
        "d.ogg": [],
        "e.mp3": [],
    }
    forms |= {"f.mp3": ["-id3v2_version", "3"]}
    outputs = [word for name, more in forms.items() for word in (*sum(tags, []), *more, name)]  # noqa: RUF017
    subprocess.run(["ffmpeg", "-v", "error", "-i", source, *outputs], cwd=tmp_path, check=True)
    for name in forms:
        drop(player, {name: (tmp_path / name).read_bytes()})
        player.select_option("#kbps", "32")  # at which the codec adds next to nothing
        until(player, IDLE)
        made, own = saved(player)[1], tmp_path / f"{name}.lung"
        assert main(["compress", str(tmp_path / name), "-o", str(own), "--kbps", "32"]) == 0
        assert lungpress.info(made).tags == lungpress.info(own.read_bytes()).tags, name
        assert lungpress.info(made).tags["TITLE"] == TAGS["TITLE"]
        (ours, rate), (theirs, _) = (lungpress.decompress(each) for each in (made, own.read_bytes()))
        assert (rate, snr(theirs[:40_000], ours[:40_000]) > 30) == (22_050, True), name


def test_a_microphone_records_without_voice_processing(player):
    player.evaluate(
        """() => {
          const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
          navigator.mediaDevices.getUserMedia = async (wish) => (window.stream = await ask(wish));
        }"""
    )
    player.click("#record")
    player.click("#take")
    settings = player.evaluate("stream.getAudioTracks()[0].getSettings()")
    assert not any(settings[name] for name in ("echoCancellation", "noiseSuppression", "autoGainControl"))
    until(player, "elapsed.textContent >= '0:01.5'")
    player.click("#take")
    until(player, f"{IDLE} && !stream.active")
    warns = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))"
    assert player.evaluate(warns)
    samples, rate = soundfile.read(io.BytesIO(saved(player, "#save-original")[1]))
    assert (len(samples) >= 1.4 * rate, np.abs(samples).max() > 0.1) == (True, True)  # the fake one beeps
    assert lungpress.info(saved(player)[1]).frames == len(samples)
    assert not player.evaluate(warns)


def test_long_work_shows_progress_and_can_be_cancelled(player, tmp_path):
    (path := tmp_path / "long.wav").write_bytes(wav(np.tile(breath(60), 30)))
    player.evaluate(  # the page's own thread answers while the work goes on
        "setInterval(() => progress.position > 0 && progress.position < 1 && cancel.click(), 5)"
    )
    player.set_input_files("#file", [path, path])
    until(player, f"{IDLE} && document.getElementById('status').textContent === 'Cancelled.'")
    assert (player.locator("#files li").count(), player.inner_text("#problem")) == (0, "")
    player.evaluate(DROP, as_text({"a.wav": wav(breath(1))}))
    until(player, f"{IDLE} && !player.hidden")


def test_each_bad_file_gets_a_clear_message_and_the_others_open(player, tmp_path):
    blocks, live, tagged, single = (
        (GOLDEN / f"v2_{each}.lung").read_bytes()
        for each in ("two_blocks", "live", "stereo_44100", "default")
    )
    cases = {
        "It is empty": b"",
        "neither a .lung file nor audio": b"Some words",
        "header is damaged": blocks[:8] + b"\0" + blocks[9:],
        "later version": blocks[:4] + b"\x09" + blocks[5:],
        "10.2 s into": blocks[:-2],
        "--salvage": blocks[:99] + bytes(9) + blocks[108:],
        "0.6 s": live[:340] + live[341:],
        "tags are damaged": tagged.replace(b"Synthetic", b"synthetic"),
        "cannot read": wav(breath(1), 4000, "IMA_ADPCM"),
        "WAV header is damaged": wav(breath(1))[:30],
        "two recordings": wav(breath(1)) * 2,
        "NaN": wav(np.r_[breath(1), np.nan], 4000, "FLOAT"),
        "too short": wav(breath(0.01)),
        "It is damaged": wav(breath(1), 8000, kind="FLAC")[:60],
        "Get another copy.": single[:99] + bytes(9) + single[108:],  # no block is intact
    }
    drop(player, {f"bad {i}": data for i, data in enumerate(cases.values())} | {"good.lung": blocks})
    messages = player.locator("#problem p").all_inner_texts()
    for i, (problem, message) in enumerate(zip(cases, messages, strict=True)):
        assert (message.startswith(f"bad {i}: "), problem in message) == (True, True), message
    assert ("salvage" in messages[-1], player.inner_text("#name")) == (False, "good.lung")

    dragged = {"items": [], "files": [str(tmp_path)], "dragOperationsMask": 1}
    browser = player.context.new_cdp_session(player)
    for step in ("dragEnter", "dragOver", "drop"):
        browser.send("Input.dispatchDragEvent", {"type": step, "x": 50, "y": 50, "data": dragged})
    until(
        player,
        "problem.textContent.endsWith('It is a folder. Open it, and drop the recordings that are in it.')",
    )
