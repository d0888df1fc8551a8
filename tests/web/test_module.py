"""web/lung.js in Node.js. tests/lung/test_ports.py compares it with C and Python."""

import gzip
import hashlib
import io

import numpy as np
import pytest

import lungpress
from lungpress.lung.decoding import StreamDecoder
from tests.lung.sounds import breath, snr
from tests.web.node import run_js
from tools.check_codec import GOLDEN
from tools.cross_build import WASM, build_wasm
from tools.write_golden_lung import compress

SOUND = breath(1).astype(np.float32)


def golden(name):
    return (GOLDEN / f"{name}.lung").read_bytes()


def test_the_module_leaves_room_for_a_visit_on_its_page():
    assert len(gzip.compress(WASM.read_bytes())) < 150_000  # as the page holds it


@pytest.mark.slow
def test_the_module_is_built_from_this_core(tmp_path):
    paths = WASM, build_wasm(tmp_path / "lung.wasm")
    assert len({hashlib.sha256(path.read_bytes()).digest() for path in paths}) == 1, "Run `make wasm`."


def test_a_golden_file_is_described_and_read_at_the_coding_rate_as_released():
    paths = sorted(GOLDEN.glob("*.lung"))
    results = run_js(
        """return Promise.all(given.map(async (data) => {
          const recording = await lung.open(data);
          const { header, frames, seconds, kbps, tags, band, lowHz } = recording;
          const size = Math.ceil((frames * header.codingRate) / header.sampleRate);
          const channels = Array.from({ length: header.channels }, (_, n) => recording.read(n, -3, size + 6));
          return [channels, [frames, seconds, kbps, tags, band, lowHz, header.version, header.codingRate]];
        }));""",
        [path.read_bytes() for path in paths],
    )
    for path, (channels, facts) in zip(paths, results, strict=True):
        info, samples = lungpress.info(path.read_bytes()), np.transpose(channels)
        fields = "frames", "seconds", "kbps", "tags", "band", "low_hz", "version", "coding_rate"
        assert facts == [getattr(info, name) for name in fields], path.name
        assert not samples[[0, 1, 2, -3, -2, -1]].any()
        expected = np.concatenate(list(StreamDecoder(io.BytesIO(path.read_bytes())).coded()))
        np.testing.assert_array_equal(samples[3:-3], expected.astype(np.float32), err_msg=path.name)


def test_any_stretch_at_any_rate_is_that_of_reading_through():
    time = np.arange(25 * 8000) / 8000
    tone = np.rint(9999 * np.sin(2 * np.pi * 300 * time)) / 32768
    live = compress(tone, 8000, live=True, kbps=8)
    files = [lungpress.compress(tone, 8000, kbps=8), lungpress.compress(tone, 8000, lossless=True), live]
    results = run_js(
        """const results = [];
        for (const data of given) {
          const [whole, recording] = [(await lung.open(data)).at(11025).read(0), await lung.open(data)];
          const track = recording.at(11025);
          const backward = new Float32Array(track.frames + 7777);
          for (let at = track.frames - (track.frames % 7777); at >= 0; at -= 7777) {
            backward.set(track.read(0, at, 7777), at);
            recording.read(0, at % 40000, 1);
          }
          results.push([whole, backward.subarray(0, track.frames)]);
        }
        return results;""",
        files,
    )
    for whole, backward in results:
        np.testing.assert_array_equal(backward, whole)
        assert snr(9999 / 32768 * np.sin(2 * np.pi * 300 / 11_025 * np.arange(25 * 11_025)), whole) > 20


def test_each_kind_of_array_is_taken_at_its_own_scale():
    integers = np.rint(SOUND * 32768).astype(np.int16)
    floats = integers / 32768
    arrays = [integers, integers.astype(np.int32) << 16, floats.astype(np.float32), floats, floats.tolist()]
    script = "return Promise.all(given.flatMap((x) => [x, [x]]).map((x) => lung.compress(x, 4000)));"
    assert set(run_js(script, arrays)) == {lungpress.compress(floats, 4000)}


def test_floats_are_kept_without_loss_when_asked():
    script = """const data = await lung.compress(given, 4000, { lossless: true, depth: "float32" });
        return [data, (await lung.open(data)).read(0, 0, 4000)];"""
    data, samples = run_js(script, SOUND)
    np.testing.assert_array_equal([samples, lungpress.decompress(data)[0]], [SOUND, SOUND])


def test_progress_rises_to_one_and_can_cancel():
    shares, reason = run_js(
        """const [shares, silence] = [[], new Int16Array(700_000)];
        await lung.compress(silence, 48000, { progress: (share) => shares.push(share) });
        const cancelled = lung.compress(silence, 48000, { progress: () => Promise.reject("cancelled") });
        return [shares, await cancelled.catch((reason) => reason)];"""
    )
    assert len(shares) > 2
    assert shares == sorted(set(shares))
    assert (shares[-1], reason) == (1, "cancelled")


def test_sound_that_is_lost_above_the_band_gets_a_notice():
    whistle = 0.3 * np.sin(2 * np.pi * 3000 / 8000 * np.arange(16_000)) * np.hanning(16_000)
    script = """const notices = [];
        for (const codingRate of [4000, 8000]) {
          await lung.compress(given, 8000, { codingRate, notice: (text) => notices.push(text) });
        }
        return notices;"""
    (notice,) = run_js(script, whistle + 0.01 * breath(2, rate=8000))
    assert "above 2,000 Hz" in notice


REFUSALS = {
    "lung.compress(given, 4000, { snr_db: 20 })": "no option snr_db",
    "lung.compress(given, 4000, 2)": "Give an object",
    "lung.compress(given, 4000, { kbps: 0 })": "kbps is 0",
    "lung.compress(given, 4000, { kbps: '2' })": 'kbps is "2"',
    "lung.compress(given, 4000, { kbps: 33 })": "32",
    "lung.compress(given, 4000, { snrDb: 81 })": "80",
    "lung.compress(given, 4000, { kbps: 2, snrDb: 20 })": "rule each other out",
    "lung.compress(given, 4000, { band: 'heart' })": '"wide"',
    "lung.compress(given, 4000, { codingRate: 2 ** 32 + 4000 })": "codingRate",
    "lung.compress(given, 4000, { lossless: 'no' })": "lossless is",
    "lung.compress(given, 4000, { lossless: true })": "depth",
    "lung.compress(given, 4000, { lossless: true, band: 'lung' })": "Leave out",
    "lung.compress(given, 4000, { lossless: true, live: true })": "Leave out",
    "lung.compress(given, 4000, { live: true, tune: 'waveform' })": "Leave out",
    "lung.compress(given, 4000, { depth: 16 })": "rule each other out",
    "lung.compress(given, 4000, { maxPacketBytes: 20 })": "rule each other out",
    "lung.compress(given, 4000, { tags: { AGE: 7 } })": "strings",
    "lung.compress(given, 4000, { tags: ['a'] })": "strings",
    "lung.compress(given, 4000.5)": "sampleRate is 4000.5",
    "lung.compress(given)": "sampleRate is undefined",
    "lung.compress(given, 4000, { channels: 3 })": "whole frames",
    "lung.compress([given, given.slice(1)], 4000)": "uneven",
    "lung.compress([given, new Int16Array(4000)], 4000)": "uneven",
    "lung.compress(new Uint8Array(4000), 4000)": "Uint8Array",
    "lung.compress([], 4000)": "audio",
    "lung.compress(given.with(2000, NaN), 4000)": "At 0.500 s",
    "lung.compress(given.slice(0, 40), 4000)": "too short",
    "lung.writer(4000).then((writer) => writer.write([given, given]))": "set channels",
    "lung.writer(4000).then((it) => [it.write(given), it.finish(), it.write(given)])": "ended",
    "lung.encoder({ lossless: true })": "no option lossless",
    "lung.encoder({ maxPacketBytes: 14 })": "15",
    "lung.encoder().then((encoder) => encoder.encode([9]))": "±8",
    "lung.decoder({ sampleRate: 999 })": "1,000",
    "lung.decoder().then((decoder) => decoder.decode('text'))": "not bytes",
    "lung.open('a.lung')": "not bytes",
    "recording.read(1, 0, 1)": "no channel 1",
    "recording.read(0, NaN, 1)": "cannot be read",
    "recording.at(10)": "1,000",
}


def test_what_is_wrong_is_refused_and_never_ignored():
    actions = ", ".join(f"() => {each}" for each in REFUSALS)
    script = f"""const recording = await lung.open(await lung.compress(given, 4000));
        return Promise.all([{actions}].map(refusal));"""
    for (call, words), message in zip(REFUSALS.items(), run_js(script, SOUND), strict=True):
        assert words in message, (call, message)


def test_a_silent_clip_is_never_too_short():
    script = "return (await lung.open(await lung.compress([new Float32Array(40)], 4000))).frames;"
    assert run_js(script, SOUND) == 40


def test_damage_is_named_and_salvage_is_advised_only_where_it_helps():
    blocks, live, tagged = map(golden, ("v2_two_blocks", "v2_live", "v2_stereo_44100"))
    cases = [
        ("not a .lung file", False, b""),
        ("header is damaged", False, blocks[:8] + b"\0" + blocks[9:]),
        ("later version", False, blocks[:4] + b"\x09" + blocks[5:]),
        ("cut short, 0.0 s into", False, blocks[:18]),
        ("cut short, 10.2 s into", True, blocks[:-2]),
        ("damaged, 0.0 s into", True, blocks[:99] + bytes(9) + blocks[108:]),
        ("Other data follows", True, blocks + blocks),
        ("end is damaged", True, golden("v3_wav")[:-5] + bytes(5)),
        ("damaged or missing, 0.6 s", True, live[:340] + live[341:]),
        ("tags are damaged", True, tagged.replace(b"Synthetic", b"synthetic")),
    ]
    results = run_js(
        """return Promise.all(given.map(async (data) => {
          const { message, salvageable } = await lung.open(data).catch((error) => error);
          return [message, salvageable, await refusal(() => lung.open(data, { salvage: true }))];
        }));""",
        [data for _, _, data in cases],
    )
    for (words, helps, _), (message, salvageable, salvaged) in zip(cases, results, strict=True):
        assert words in message
        assert (salvageable, "--salvage" in message, salvaged == "accepted") == (helps,) * 3, message


def test_salvage_gives_what_is_intact_and_every_stream():
    whole = lungpress.compress(breath(25), 4000)
    damaged = whole[: len(whole) // 2] + bytes(9) + whole[len(whole) // 2 + 9 :]
    damage, samples, notices, second = run_js(
        """const first = await lung.open(given, { salvage: true });
        const second = await lung.open(first.rest);
        return [first.damage, first.at().read(0), first.notices, second.at().read(0)];""",
        damaged + golden("v2_live"),
    )
    ((start, end, kind),) = (each.values() for each in damage)
    assert (start, end, kind) == (pytest.approx(10.24, abs=0.01), pytest.approx(20.48, abs=0.01), "lost")
    assert "Another recording follows it, after 25.0 s." in notices
    expected, intact = lungpress.decompress(whole)[0].astype(np.float32), np.r_[:40_900, 82_000:100_000]
    np.testing.assert_array_equal(samples[intact], expected[intact])
    assert not samples[41_000:81_900].any()
    np.testing.assert_array_equal(second, lungpress.decompress(golden("v2_live"))[0].astype(np.float32))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ["v2_two_blocks", "v2_live_stereo", "v2_lossless", "v3_floats"])
def test_salvage_gives_pythons_samples_wherever_a_file_is_cut_or_broken(name):
    whole, rng = golden(name), np.random.default_rng(0)
    cuts = rng.integers(len(whole) // 3, len(whole), 6)
    files = [whole[:at] + rest for at in cuts for rest in (b"", whole[at + 3 :])]
    results = run_js(
        """const read = (recording) => recording.at().read(0);
        return Promise.all(given.map((data) => lung.open(data, { salvage: true }).then(read, String)));""",
        files,
    )
    assert not all(isinstance(each, str) for each in results)
    for data, samples in zip(files, results, strict=True):
        if isinstance(samples, str):
            assert samples.startswith("LungError")
            with pytest.raises(lungpress.LungpressError):
                lungpress.decompress(data, salvage=True)
        else:
            expected = lungpress.decompress(data, salvage=True)[0].astype(np.float32)
            np.testing.assert_array_equal(samples, expected.reshape(len(expected), -1)[:, 0])
