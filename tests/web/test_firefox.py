"""One pass through the pages in Firefox, which Marionette drives."""

import shutil
import time

import pytest

import lungpress
from lungpress.cli.visit import examination_page
from lungpress.codecs.standard import Flac
from lungpress.report.html import document
from lungpress.report.panel import blind_test, listening_panel
from tests.web.pages import DROP, IDLE, as_text, tones, wav
from tests.web.test_visit import six

PREFERENCES = {
    "media.navigator.streams.fake": True,
    "media.navigator.audio.fake_frequency": 440,
    "media.navigator.permission.disabled": True,
    "media.cubeb.force_mock_context": True,  # audio runs without a sound card
    "dom.disable_beforeunload": True,
}
# Marionette's scripts see the page's objects, and so can tap its sound.
TAP = """
const { connect } = window.AudioNode.prototype;
window.AudioNode.prototype.connect = function (target) {
  if (target instanceof window.AudioDestinationNode) {
    connect.call(this, (window.tap ??= new window.AnalyserNode(this.context, { fftSize: 8192 })));
  }
  return connect.call(this, target);
};
window.hears = (hz) => {
  const [levels, samples] = [new window.Float32Array(4096), new window.Float32Array(8192)];
  window.tap.getFloatFrequencyData(levels);
  window.tap.getFloatTimeDomainData(samples);
  const pitch = (levels.indexOf(Math.max(...levels)) * window.tap.context.sampleRate) / 8192;
  return Math.abs(pitch - hz) < 15 && Math.max(...samples) > 0.05 && Math.max(...samples) < 0.901;
};
"""


class Firefox:
    def __init__(self, client):
        self.client = client

    def open(self, path, page):
        path.write_bytes(page)
        self.client.navigate(path.as_uri())
        self.run(TAP)

    def run(self, script, *values):
        return self.client.execute_script(script, values, sandbox=None)

    def click(self, selector):
        self.until(f"{IDLE} && document.querySelector('{selector}').checkVisibility()")
        self.client.find_element("css selector", selector).click()

    def until(self, condition):
        for _ in range(600):
            if self.run(f"return {condition}"):
                return
            time.sleep(0.1)
        pytest.fail(f"never true: {condition}\n{self.run('return document.body.innerText')}")


@pytest.fixture
def firefox(tmp_path):
    if not (path := shutil.which("firefox-esr") or shutil.which("firefox")):
        pytest.skip("firefox is not on PATH")
    client = pytest.importorskip("marionette_driver.marionette").Marionette(
        bin=path, port=0, headless=True, prefs=PREFERENCES, gecko_log=str(tmp_path / "log")
    )
    try:
        client.start_session()
        yield Firefox(client)
    finally:
        client.cleanup()


def test_a_visit_files_a_microphone_and_the_blind_test(firefox, tmp_path):
    sound = lungpress.compress(tones((300, 4), (400, 16)), 4000)
    firefox.open(tmp_path / "visit.html", examination_page({"files": six()}, [sound] * 6))
    for control in ("#loop", "#slow", "#row-5 .finding"):
        firefox.click(control)
    firefox.until("window.hears(400)")

    files = {"a.flac": wav(tones((600, 3)), kind="FLAC"), "b.wav": wav(tones((700, 3)))}
    firefox.run(f"({DROP})(arguments[0])", as_text(files))
    firefox.click("#play")
    firefox.until("window.hears(600)")
    firefox.click("#files li:nth-child(2) button")
    firefox.click("#play")
    firefox.until("window.hears(700)")

    firefox.click("#record")
    firefox.click("#take")
    firefox.until("document.getElementById('elapsed').textContent >= '0:01.0'")
    for control in ("#take", "#play"):
        firefox.click(control)
    firefox.until("window.hears(440)")
    assert firefox.run(
        "return ['problem', 'notices'].map((id) => document.getElementById(id).innerText)"
    ) == ["", ""]

    body = listening_panel(
        {"flac": Flac()}, {"a": 500}, load=lambda hz: tones((hz, 2)), after=blind_test(synthetic=True)
    )
    firefox.open(tmp_path / "compare.html", document("Test", body))
    firefox.click("#abx-start")
    firefox.click("#abx-hear-X")
    firefox.until("window.tap && window.hears(500)")
    firefox.click("#abx-answer-A")
    firefox.client.refresh()
    firefox.until("document.getElementById('abx-state').textContent.startsWith('Trial 2 of')")
