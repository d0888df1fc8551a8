"""C, Python and JavaScript, and C on ARM64, write the same bytes and read the same samples."""

import json
import shutil
import subprocess
from dataclasses import dataclass, field
from functools import cache, cached_property

import numpy as np
import pytest

import lungpress
from tests.lung.programs import compile_program
from tests.lung.sounds import breath
from tests.web.node import run_js
from tools.build_core import CORE
from tools.check_codec import GOLDEN
from tools.cross_build import build_arm64
from tools.write_golden_lung import compress

PIPE = CORE / "tests/pipe.c"
FORMATS = {"int16": 0, "int32": 3, "float32": 4, "float64": 5}
ENUMS = {"band": ["lung", "full", "wide"], "tune": ["diagnosis", "waveform"]}
TAGS = {"PATIENT": 'Zoë "7"\n\\', "部位": "🫁"}


@dataclass(frozen=True, eq=False)
class Case:
    """`chunk` is the frames of each call in C and JavaScript. `bits` are those that integers use."""

    rate: int
    channels: int
    seconds: float
    dtype: str
    chunk: int
    options: dict = field(default_factory=dict)
    bits: int = 0

    @cached_property
    def samples(self):
        sound = np.transpose([breath(self.seconds, rate=self.rate, seed=n) for n in range(self.channels)])
        sound[:: self.rate // 3] += 0.3
        sound += 0.02 + 0.03 * np.sin(2 * np.pi * 37 / self.rate * np.arange(len(sound)))[:, None]
        scale = 2.0 ** (self.bits - 1)
        return np.rint(0.7 * sound * scale) / scale if self.bits else sound.astype(self.dtype).astype(float)

    def pcm(self):
        full_scale = -float(np.iinfo(self.dtype).min) if "int" in self.dtype else 1
        return (self.samples * full_scale).astype(self.dtype)

    @cached_property
    def in_python(self):
        write = compress if self.options.get("live") else lungpress.compress
        return write(self.samples, self.rate, **self.options)

    def in_c(self, command):
        options = {name: ENUMS[name].index(v) if name in ENUMS else v for name, v in self.options.items()}
        if options.pop("lossless", False):
            options |= {"kind": 1, "depth": self.bits}
        if options.pop("live", False):
            options["kind"] = 2
        if "tags" in options:
            options["tags"] = json.dumps(options["tags"], ensure_ascii=False, separators=(",", ":"))
        settings = self.chunk, FORMATS[self.dtype], self.rate, self.channels
        pairs = (f"{name}={value}" for name, value in options.items())
        return run([*command, "write", *settings, *pairs], self.pcm().tobytes())

    def for_javascript(self):
        names = {"snr_db": "snrDb", "coding_rate": "codingRate", "max_packet_bytes": "maxPacketBytes"}
        options = {names.get(name, name): value for name, value in self.options.items()}
        plain = {name: getattr(self, name) for name in ("rate", "channels", "chunk", "bits")}
        return plain | {"options": options, "pcm": self.pcm(), "planar": list(self.pcm().T)}


CASES = {
    "the defaults": Case(44_100, 1, 2, "int16", 4410, bits=16),
    "two runs of blocks": Case(4000, 1, 83, "int16", 50_001, {"kbps": 1.3}, bits=16),
    "stereo with tags": Case(48_000, 2, 1.5, "int32", 997, {"kbps": 16, "tags": TAGS}, bits=24),
    "the lung band, by single frames": Case(8000, 1, 1, "float32", 1, {"band": "lung"}),
    "the waveform": Case(11_025, 3, 1, "float64", 333, {"tune": "waveform", "band": "full", "kbps": 2.5}),
    "an SNR": Case(22_050, 1, 1, "float32", 1 << 16, {"snr_db": 20.5, "coding_rate": 8000}),
    "a prime rate": Case(96_001, 1, 0.5, "float32", 4096, {"kbps": 32}),
    "under the coding rate": Case(2000, 2, 3, "int32", 77, bits=32),
    "lossless, 16 bits": Case(8000, 2, 5.2, "int16", 1000, {"lossless": True, "tags": TAGS}, bits=16),
    "lossless, 24 bits": Case(44_100, 1, 0.3, "float32", 13, {"lossless": True}, bits=24),
    "lossless, 32 bits": Case(4000, 1, 1, "int32", 4000, {"lossless": True}, bits=32),
    "live": Case(4000, 1, 2.5, "int16", 7, {"live": True}, bits=16),
    "live, resampled": Case(44_100, 2, 1, "float32", 441, {"live": True, "kbps": 8, "tags": TAGS}),
    "live, small packets": Case(8000, 1, 1, "float64", 64, {"live": True, "max_packet_bytes": 20}),
}


def run(command, data):
    return subprocess.run(list(map(str, command)), input=data, stdout=subprocess.PIPE, check=True).stdout


@cache
def decoded():
    """Each file, with its rate and Python's samples as 32-bit floats."""
    files = {name: case.in_python for name, case in CASES.items()}
    files |= {path.name: path.read_bytes() for path in sorted(GOLDEN.glob("*.lung"))}
    results = {name: lungpress.decompress(data) for name, data in files.items()}
    return {name: (files[name], rate, x.astype(np.float32).ravel()) for name, (x, rate) in results.items()}


@pytest.fixture(scope="module", params=["native", pytest.param("ARM64", marks=pytest.mark.slow)])
def pipe(request, tmp_path_factory):
    target = tmp_path_factory.mktemp("pipe") / "pipe"
    if request.param == "native":
        return [compile_program(PIPE, target)]
    qemu = shutil.which("qemu-aarch64") or pytest.skip("qemu-aarch64 is not on PATH")
    return [qemu, build_arm64(PIPE, target)]


def test_c_writes_pythons_bytes(pipe):
    assert [name for name, case in CASES.items() if case.in_c(pipe) != case.in_python] == []


def test_c_reads_pythons_samples(pipe):
    for number, (name, (data, rate, expected)) in enumerate(decoded().items()):
        samples = np.frombuffer(run([*pipe, "read", 7 ** (number % 5), rate], data), np.float32)
        np.testing.assert_array_equal(samples, expected, err_msg=name)


def test_javascript_writes_pythons_bytes_from_channels_and_from_interleaved_chunks():
    results = run_js(
        """const results = [];
        for (const { rate, channels, chunk, options, bits, pcm, planar } of given) {
          const depth = options.lossless && bits;
          const writer = await lung.writer(rate, { ...options, channels, depth });
          const parts = [];
          for (let at = 0; at < pcm.length; at += chunk * channels) {
            parts.push(writer.write(pcm.subarray(at, at + chunk * channels)));
          }
          const chunked = new Uint8Array(Buffer.concat([...parts, writer.finish()]));
          results.push([await lung.compress(planar, rate, options), chunked]);
        }
        return results;""",
        [case.for_javascript() for case in CASES.values()],
    )
    pairs = zip(CASES.items(), results, strict=True)
    assert [name for (name, case), files in pairs if files != [case.in_python] * 2] == []


def test_javascript_reads_pythons_samples():
    results = run_js(
        """return Promise.all(given.map(async (data) => {
          const recording = await lung.open(data);
          return Array.from({ length: recording.header.channels }, (_, n) => recording.at().read(n));
        }));""",
        [data for data, _, _ in decoded().values()],
    )
    for (name, (_, _, expected)), channels in zip(decoded().items(), results, strict=True):
        np.testing.assert_array_equal(np.transpose(channels).ravel(), expected, err_msg=name)


@pytest.mark.parametrize(("rate", "heard_at", "band"), [(4000, 4000, "lung"), (44_100, 48_000, "wide")])
def test_javascript_sends_and_hears_pythons_packets(rate, heard_at, band):
    samples = breath(2, rate=rate).astype(np.float32)
    packets, heard, ignored = run_js(
        """const [samples, sampleRate, heardAt, band] = given;
        const encoder = await lung.encoder({ sampleRate, band, maxPacketBytes: 51 });
        const decoder = await lung.decoder({ sampleRate: heardAt });
        const packets = [samples.slice(0, 999), samples.slice(999)].flatMap((each) => encoder.encode(each));
        packets.push(...encoder.flush());
        const heard = packets.map((packet, number) => decoder.decode(number === 5 ? packets[4] : packet));
        return [packets, [...heard, decoder.flush()], decoder.ignored];""",
        [samples, rate, heard_at, band],
    )
    encoder, decoder = lungpress.Encoder(rate, 4, 51, band=band), lungpress.Decoder(heard_at)
    assert packets == encoder.encode(samples) + encoder.flush()
    expected = np.concatenate([*map(decoder.decode, packets[:5] + packets[6:]), decoder.flush()])
    np.testing.assert_array_equal(np.concatenate([x["samples"] for x in heard]), expected.astype(np.float32))
    concealed = {number: each["concealed"] for number, each in enumerate(heard) if each["concealed"]}
    assert (concealed, ignored) == ({6: np.diff(decoder.concealed[0])[0]}, 1)
