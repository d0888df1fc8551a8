"""What the tests of the pages share."""

import io
from base64 import b64encode

import numpy as np
import pytest
import soundfile

# Taps what reaches the speakers, and notes where each sound is started.
PROBE = """
window.starts = [];
const { connect } = AudioNode.prototype, { start } = AudioBufferSourceNode.prototype;
AudioNode.prototype.connect = function (target) {
  if (target instanceof AudioDestinationNode) {
    window.tap ??= new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 });
    connect.call(this, tap);
  }
  return connect.call(this, target);
};
AudioBufferSourceNode.prototype.start = function (when, offset) {
  starts.push({ when, offset, seconds: this.buffer.duration });
  start.call(this, when, offset);
};
window.pitch = () => {
  const levels = new Float32Array(tap.frequencyBinCount);
  tap.getFloatFrequencyData(levels);
  return levels.indexOf(Math.max(...levels)) * tap.context.sampleRate / tap.fftSize;
};
window.loudness = () => {
  const samples = new Float32Array(tap.fftSize);
  tap.getFloatTimeDomainData(samples);
  return Math.max(...samples.map(Math.abs));
};
navigator.audioSession = { type: "auto" };  // as Safari has it
"""
DROP = """(files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of files) {
    dataTransfer.items.add(new File([Uint8Array.from(atob(text), (each) => each.charCodeAt(0))], name));
  }
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
IDLE = "!document.querySelector('[aria-busy=true]')"
IN_VIEW = "['--start', '--seconds'].map((name) => Number(view.style.getPropertyValue(name)))"


def until(page, condition):
    """The page's policy forbids the `eval` that Playwright's own waiting needs."""
    for _ in range(1200):
        if page.evaluate(condition):
            return
        page.wait_for_timeout(50)
    pytest.fail(f"never true: {condition}")


def as_text(files):
    return [[name, b64encode(data).decode()] for name, data in files.items()]


def drop(page, files):
    page.evaluate(DROP, as_text(files))
    until(page, IDLE)


def wav(samples, rate=4000, subtype="PCM_16", kind="WAV"):
    soundfile.write(file := io.BytesIO(), samples, rate, subtype, format=kind)
    return file.getvalue()


def tones(*parts, level=0.1, rate=4000):
    """Each part is a pitch and its seconds."""
    pitches = np.concatenate([np.full(round(seconds * rate), hz) for hz, seconds in parts])
    return level * np.sin(2 * np.pi * np.cumsum(pitches) / rate)


def fits(page, width):
    return page.evaluate("document.documentElement.scrollWidth") == width


def is_dark(page):
    colours = page.evaluate("['color', 'backgroundColor'].map((key) => getComputedStyle(document.body)[key])")
    ink, paper = (sum(map(int, each[4:-1].split(","))) / 3 for each in colours)
    return paper < 50 and ink > 200
