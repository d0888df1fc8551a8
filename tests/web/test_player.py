"""The page of `lungpress player`, and the module in it, in a real browser."""

import hashlib
import io
from base64 import b64decode, b64encode
from pathlib import Path

import numpy as np
import pytest
import soundfile

import lungpress
from lungpress.cli.main import main
from lungpress.lung.decoding import StreamDecoder
from tests.lung.sounds import breath, snr
from tests.report.test_panel import PROBE
from tools.check_codec import GOLDEN
from tools.cross_build import WASM, build_wasm
from tools.write_golden_lung import compress

HELPERS = """
window.fromText = (text) => Uint8Array.from(atob(text), (each) => each.charCodeAt(0));
window.toText = (array) =>
  btoa(Array.from(new Uint8Array(array.buffer), (each) => String.fromCharCode(each)).join(""));
window.loudness = () => {
  const samples = new Float32Array(tap.fftSize);
  tap.getFloatTimeDomainData(samples);
  return Math.max(...samples);
};
"""
DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([fromText(text)], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
READ_IN_PIECES = """async (text) => {
  const recording = await lung.open(fromText(text));
  const { channels, codingRate, sampleRate } = recording.header;
  const length = Math.ceil((recording.frames * codingRate) / sampleRate);
  const texts = Array.from({ length: channels }, (_, channel) => {
    const samples = new Float32Array(length + 7777);
    for (let at = length - (length % 7777); at >= 0; at -= 7777) {
      samples.set(recording.read(channel, at, 7777), at);
    }
    return toText(samples.slice(0, length));
  });
  return [texts, recording.frames, recording.tags];
}"""
LONG = {
    "live": lambda: compress(breath(21), 4000, live=True),
    "live, cut off": lambda: compress(breath(21), 4000, live=True)[: 10 * (18 + 16 * 61)],
    "lossless": lambda: lungpress.compress(
        np.rint(np.c_[(breath(11),) * 3] * 999) / 32768, 4000, lossless=True
    ),
}


def text(data):
    return b64encode(data).decode()


def until(page, condition):
    """The page's policy forbids the `eval` that Playwright's own waiting needs."""
    for _ in range(1200):
        if page.evaluate(condition):
            return
        page.wait_for_timeout(50)
    pytest.fail(f"never true: {condition}")


def drop(page, name, data):
    page.evaluate(DROP, [name, text(data)])
    page.wait_for_selector("[aria-busy=false]")


def wav(samples, rate, subtype="PCM_16"):
    soundfile.write(file := io.BytesIO(), samples, rate, subtype, format="WAV")
    return file.getvalue()


@pytest.fixture
def player(tmp_path, open_page):
    assert main(["player", "-o", str(tmp_path / "player.html")]) == 0
    return open_page(tmp_path / "player.html", width=360, script=PROBE + HELPERS)


@pytest.fixture
def module(tmp_path, open_page):
    """A page in which `lung` is what a program that imports web/lung.js gets."""
    sources = {path.name: path.read_text().replace('"./', '"') for path in WASM.parent.glob("*.js")}
    imports = ", ".join(
        f'"{name}": "data:text/javascript;base64,{text(each.encode())}"' for name, each in sources.items()
    )
    (tmp_path / "module.html").write_text(
        f'<script type="importmap">{{"imports": {{{imports}}}}}</script><script type="module">'
        f'import {{ Lung }} from "lung.js";'
        f'window.lung = await Lung.load(fromText("{text(WASM.read_bytes())}"));'
        'document.body.ariaBusy = "false"</script><body>.</body>'
    )
    return open_page(tmp_path / "module.html", script=HELPERS)


def test_the_module_is_small():
    assert WASM.stat().st_size < 150_000


@pytest.mark.slow
def test_the_module_is_built_from_this_core(tmp_path):
    digests = [
        hashlib.sha256(each.read_bytes()).hexdigest() for each in (WASM, build_wasm(tmp_path / "lung.wasm"))
    ]
    assert digests[0] == digests[1], "Run `make wasm`."


def test_the_module_gives_the_librarys_samples_of_every_golden_file_in_any_order(module):
    files = {path.name: path.read_bytes() for path in GOLDEN.glob("*.lung")}
    for name, data in (files | {name: make() for name, make in LONG.items()}).items():
        channels, frames, tags = module.evaluate(READ_IN_PIECES, text(data))
        decoded = np.transpose([np.frombuffer(b64decode(each), np.float32) for each in channels])
        expected, info = np.concatenate(list(StreamDecoder(io.BytesIO(data)).coded())), lungpress.info(data)
        assert (frames, tags) == (info.frames, info.tags), name
        slack = info.floats * 2**-23 * np.abs(expected).max()  # it plays floats without their last bits
        np.testing.assert_allclose(decoded, expected.astype(np.float32), rtol=0, atol=slack, err_msg=name)


def test_the_module_sends_and_hears_the_librarys_packets(module):
    samples, encoder, decoder = (
        np.rint(breath(2) * 32768) / 32768,
        lungpress.Encoder(4000, 4, 51),
        lungpress.Decoder(4000),
    )
    packets, heard, concealed = module.evaluate(
        """async (text) => {
          const [encoder, decoder] = [await lung.encoder({ maxPacketBytes: 51 }), await lung.decoder()];
          const packets = [...encoder.encode(new Float32Array(fromText(text).buffer)), ...encoder.flush()];
          const heard = packets.filter((_, number) => number !== 5).map((packet) => decoder.decode(packet));
          return [packets.map(toText), heard.flatMap((each) => [...each.samples]), heard[5].concealed];
        }""",
        text(samples.astype(np.float32).tobytes()),
    )
    expected = encoder.encode(samples) + encoder.flush()
    assert list(map(b64decode, packets)) == expected
    np.testing.assert_array_equal(
        heard, np.concatenate(list(map(decoder.decode, expected[:5] + expected[6:])))
    )
    assert concealed == np.diff(decoder.concealed[0])


def test_every_golden_file_is_shown_at_a_phones_width(player):
    for path in GOLDEN.glob("*.lung"):
        drop(player, path.name, path.read_bytes())
        info = lungpress.info(path.read_bytes())
        assert player.inner_text("#problem") == ""
        assert f"version {info.version}" in player.inner_text("#facts")
        assert player.inner_text("#time") == f"0:00.0 / 0:{info.seconds:04.1f}"
        assert player.evaluate("document.documentElement.scrollWidth") == 360


def test_a_quiet_file_is_heard_and_drawn_from_wherever_one_seeks(player):
    time = np.arange(200_000) / 4000
    drop(
        player,
        "a.lung",
        lungpress.compress(0.001 * np.sin(2 * np.pi * np.where(time < 25, 300, 900) * time), 4000),
    )
    brightest_hz = """() => {
      const { width, height } = spectrogram;
      const { data } = spectrogram.getContext("2d").getImageData(width / 4, 0, 1, height);
      const greens = data.filter((_, i) => i % 4 === 1);
      return (height - 1 - greens.indexOf(Math.max(...greens))) * 2000 / height;
    }"""
    assert player.evaluate(brightest_hz) == pytest.approx(300, abs=20)
    player.click("#play")
    until(player, "Math.abs(pitch() - 300) < 15 && loudness() > 0.3 && loudness() < 1")
    player.fill("#position", "31")
    until(player, "Math.abs(pitch() - 900) < 15")
    assert player.evaluate(brightest_hz) == pytest.approx(900, abs=20)
    player.fill("#volume", "-20")
    until(player, "loudness() < 0.1")
    player.fill("#position", "49.5")
    until(player, "play.textContent === 'Play' && time.textContent === '0:50.0 / 0:50.0'")


@pytest.mark.parametrize(
    ("seconds", "rate", "subtype"), [(3, 44_100, "PCM_24"), (85, 4000, "PCM_16"), (3, 8000, "FLOAT")]
)
def test_a_wav_becomes_as_good_a_file_as_the_command_makes(player, seconds, rate, subtype):
    samples = np.c_[breath(seconds, rate=rate) + 0.1, breath(seconds, rate=rate, seed=1)]
    drop(player, "ward 3.wav", wav(samples, rate, subtype))
    with player.expect_download() as saved:
        player.click("#save")
    data = Path(saved.value.path()).read_bytes()
    assert saved.value.suggested_filename == "ward 3.lung"
    assert 3.9 < lungpress.info(data).kbps <= 4
    ours, theirs = (lungpress.decompress(each)[0] for each in (data, lungpress.compress(samples, rate)))
    assert snr(samples - [0.1, 0], ours) > snr(samples - [0.1, 0], theirs) - 0.5


def test_damage_gets_a_clear_message(player):
    blocks, live, tagged = (
        (GOLDEN / f"v2_{each}.lung").read_bytes() for each in ("two_blocks", "live", "stereo_44100")
    )
    cases = [
        ("not a .lung file", b""),
        ("header is damaged", blocks[:8] + b"\0" + blocks[9:]),
        ("later version", blocks[:4] + b"\x09" + blocks[5:]),
        ("cut short, 10.2 s into", blocks[:-2]),
        ("damaged, 0.0 s into", blocks[:99] + bytes(9) + blocks[108:]),
        ("Other data follows", blocks + blocks),
        ("end is damaged", (GOLDEN / "v3_wav.lung").read_bytes()[:-5] + bytes(5)),
        ("damaged or missing, 0.6 s", live[:340] + live[341:]),
        ("tags are damaged", tagged.replace(b"Synthetic", b"synthetic")),
        ("cannot read", wav(breath(1), 4000, "IMA_ADPCM")),
        ("WAV header is damaged", wav(breath(1), 4000)[:30]),
        ("NaN", wav(np.r_[breath(1), np.nan], 4000, "FLOAT")),
        ("too short", wav(breath(0.01), 4000)),
    ]
    for problem, data in cases:
        drop(player, "good.lung", blocks)
        assert (player.inner_text("#problem"), player.is_visible("#play")) == ("", True)
        drop(player, "bad", data)
        assert player.inner_text("#problem").startswith("bad: ")
        assert problem in player.inner_text("#problem")
        assert not player.is_visible("#play")


def test_names_and_tags_stay_text(player):
    markup = "<img src=x onerror=alert(1)>" + "W" * 80
    drop(player, markup, lungpress.compress(breath(1), 4000, tags={markup: markup, "__proto__": "kept"}))
    assert player.inner_text("#name") == markup
    assert player.locator("dd").all_inner_texts()[-2:] == [markup, "kept"]
    assert player.evaluate("[document.images.length, document.documentElement.scrollWidth]") == [0, 360]


def test_a_page_is_not_replaced_unasked(tmp_path):
    (page := tmp_path / "a.html").write_text("mine")
    assert (main(["player", "-o", str(page)]), page.read_text()) == (1, "mine")
    assert main(["player", "-o", str(page), "--force"]) == 0
