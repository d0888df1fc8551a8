import json
from pathlib import Path

import numpy as np
import pytest

from lungpress.base.errors import LungpressError
from lungpress.codecs.standard import Flac
from lungpress.report.html import document
from lungpress.report.panel import blind_test, listening_panel
from lungpress.scoring.abx import read_tests, score_tests
from tests.web.pages import PROBE, is_dark

NAME = "</script><b>a & 肺.wav"


def tone(hz):
    return 0.5 * np.sin(2 * np.pi * hz * np.arange(240_000) / 4000)


class Hum:
    """Decodes everything to one tone, so that a listener can tell which codec plays."""

    def __init__(self, hz):
        self.hz = hz

    def compress(self, samples, sample_rate):
        return bytes(10 * self.hz)

    def decompress(self, payload):
        return tone(self.hz), 4000


@pytest.fixture(scope="module")
def panel(tmp_path_factory):
    codecs = {"hum_1": Hum(600), "hum_2": Hum(900), "flac": Flac()}
    recordings = {NAME: 300, "b.wav": 1200, "quiet.wav": 0}
    body = listening_panel(codecs, recordings, load=tone, after=blind_test(synthetic=True))
    (path := tmp_path_factory.mktemp("page") / "page.html").write_bytes(document("Test", body))
    return path


def hears(page, hz):
    for _ in range(300):
        if abs(page.evaluate("pitch()") - hz) < 20:
            return True
        page.wait_for_timeout(100)
    return False


def test_the_controls_switch_what_is_heard_and_keep_the_position(panel, open_page):
    page = open_page(panel, script=PROBE)
    page.fill("#position", "5")
    page.click("#play")
    assert hears(page, 300)
    page.click("#hear-decoded")
    assert hears(page, 600)
    assert "hum_1: 6,000 bytes" in page.inner_text("#decoded")
    image = page.get_attribute("#decoded img", "src")
    page.select_option("#rate", label="1.2 kbit/s")
    assert hears(page, 900)
    assert page.get_attribute("#decoded img", "src") != image
    page.select_option("#codec", "flac")
    assert hears(page, 300)
    page.select_option("#recording", "b.wav")
    assert hears(page, 1200)

    first, *later = page.evaluate("starts")
    assert (first["offset"], first["seconds"]) == pytest.approx((5, 60), abs=1e-3)
    for start in later:
        assert start["offset"] == pytest.approx((5 + start["when"] - first["when"]) % 60, abs=0.05)
    page.click("#play")
    assert hears(page, 0)
    assert page.evaluate("navigator.audioSession.type") == "playback"


def test_another_codec_takes_its_nearest_rate_and_back_leaves_menus_and_sound_agreed(open_page, tmp_path):
    codecs = {"hum_1": Hum(600), "hum_2": Hum(900), "buzz_1": Hum(850), "buzz_2": Hum(1500)}
    body = listening_panel(codecs, {"a.wav": 300}, load=tone)
    (path := tmp_path / "page.html").write_bytes(document("Test", body))
    page = open_page(path, script=PROBE)
    page.select_option("#rate", index=1)
    page.select_option("#codec", "buzz")
    assert page.inner_text("#decoded").startswith("buzz_1")
    page.goto("about:blank")
    page.go_back()
    page.click("#hear-decoded")
    page.click("#play")
    assert hears(page, {"hum": 600, "buzz": 850}[page.input_value("#codec")])


def answer(page, trial):
    page.wait_for_selector(f"#abx-state:has-text('Trial {trial} of')")
    page.click("#abx-hear-X")
    page.click("#abx-answer-A")


def save_answers(page, folder):
    with page.expect_download() as download:
        page.click("#abx-save")
    download.value.save_as(path := folder / "answers.json")
    return path


def test_the_blind_test_plays_what_its_file_says_and_gives_nothing_away(panel, open_page, tmp_path):
    coin = "let n = 0; crypto.getRandomValues = (bytes) => bytes.fill(n++ % 3);"  # X is B, A, A, B, ...
    page = open_page(panel, script=PROBE + coin)
    page.click("#play")
    page.select_option("#abx-codec", "hum_2")
    page.click("#abx-start")
    looks = set()
    for trial, (original, x) in enumerate([(300, 900), (1200, 1200), (300, 300)], 1):
        page.wait_for_selector(f"#abx-state:has-text('Trial {trial} of')")
        for name, hz in [("A", original), ("B", 900), ("X", x)]:
            page.click(f"#abx-hear-{name}")
            assert hears(page, hz)
        looks.add(page.inner_html("#abx-trial"))
        page.dblclick("#abx-answer-B", delay=200)
        assert hears(page, 0)
    assert (len(looks), page.inner_text("#play")) == (1, "Play")
    for trial in range(4, 17):
        answer(page, trial)
    assert page.is_hidden("#abx-trial")
    saved = save_answers(page, tmp_path)

    (test,) = json.loads(saved.read_text(encoding="utf-8"))["tests"]
    assert [trial["recording"] for trial in test["trials"]] == [NAME, "b.wav"] * 8
    assert "".join(trial["x"] for trial in test["trials"]) == "BAA" * 5 + "B"
    (row,) = score_tests(read_tests([saved])[0])
    assert (row["codec"], row["synthetic"], row["correct"], row["trials"]) == ("hum_2", True, 1 + 8, 16)


def test_a_blind_test_takes_no_unheard_answer_and_outlasts_a_reload_a_stop_and_its_browser(
    panel, open_page, tmp_path
):
    page = open_page(panel)
    page.click("#abx-start")
    page.click("#abx-hear-X")
    page.focus("#abx-answer-A:enabled")
    for _ in range(10):
        page.keyboard.down("Enter")  # held
        page.wait_for_timeout(30)
    page.keyboard.up("Enter")
    page.wait_for_selector("#abx-state:has-text('Trial 2 of')")
    assert page.is_disabled("#abx-answer-A")
    page.reload()
    answer(page, 2)
    page.click("#abx-stop")
    page.click("#abx-tests >> text=Resume")
    answer(page, 3)
    early = read_tests([save_answers(page, tmp_path)])[0]

    page = open_page(panel, script="Storage.prototype.setItem = () => { throw new Error('Not allowed'); };")
    page.set_input_files("#abx-file", Path(__file__).parents[1] / "golden/abx/made-up-v1.json")
    page.wait_for_selector("#abx-state:has-text('other recordings or codecs')")
    page.set_input_files("#abx-file", tmp_path / "answers.json")
    page.click("#abx-tests >> text=Resume")
    answer(page, 4)
    (test,) = read_tests([save_answers(page, tmp_path)])[0]
    assert (test.id, test.trials[:3], len(test.trials)) == (early[0].id, early[0].trials, 4)
    assert not page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")  # it warns


@pytest.mark.parametrize(
    ("body", "words"), [("<script></script>", "nothing can be played"), ("", "is whole")]
)
def test_a_page_follows_dark_mode_and_says_when_scripts_are_off(open_page, tmp_path, body, words):
    (path := tmp_path / "page.html").write_bytes(document("Test", body))
    page = open_page(path, java_script_enabled=False, color_scheme="dark")
    assert (words in page.inner_text("main"), is_dark(page)) == (True, True)


def test_names_stay_text_and_what_is_left_out_is_said(panel, open_page):
    page = open_page(panel, width=360)
    assert page.locator("#recording option").all_inner_texts() == [NAME, "b.wav"]
    assert "quiet.wav is left out: it is silent" in page.inner_text("main")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_a_codec_that_fails_is_named_and_the_others_are_heard():
    class Picky(Hum):
        def compress(self, samples, sample_rate):
            raise LungpressError("It is too long.")

    page = listening_panel({"picky": Picky(600), "flac": Flac()}, {"a.wav": 300}, load=tone)
    assert "<p>picky is left out: it failed on a.wav. It is too long.</p>" in page
    assert ('"codec": "flac"' in page, '"codec": "picky"' in page) == (True, False)
