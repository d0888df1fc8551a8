"""core/examples/device, built for a Cortex-M4 and run in an emulator."""

import numpy as np
import pytest

import lungpress
from tests.lung.sounds import breath
from tools.cross_build import build_firmware
from tools.emulate_device import MOST_FLASH, MOST_INSTRUCTIONS, MOST_RAM, emulate

TIME = np.arange(4700)
SOUNDS = {
    "breath": breath(len(TIME) / 4000) + 0.3 * (TIME % 900 == 0),
    "extremes": np.where(
        TIME // 512 % 2, np.sin(0.7 * TIME), np.random.default_rng(0).uniform(-1, 1, len(TIME))
    ),
}


@pytest.fixture(scope="module")
def firmware(tmp_path_factory):
    return build_firmware(tmp_path_factory.mktemp("device") / "firmware.elf")


@pytest.mark.parametrize(("sound", "cap"), [("breath", 500), ("breath", 51), ("extremes", 500)])
def test_the_chip_sends_the_desktops_packets_within_its_means(firmware, sound, cap):
    samples, encoder = np.rint(SOUNDS[sound] * 32767).astype(np.int16), lungpress.Encoder(4000, 4, cap)
    run = emulate(firmware, samples, max_packet_bytes=cap)
    assert run.packets == encoder.encode(samples / 32768) + encoder.flush()
    assert 30_000 < run.flash <= MOST_FLASH  # its tables alone take that much
    assert 10_000 < run.ram <= MOST_RAM
    assert 4000 * 500 < run.instructions < MOST_INSTRUCTIONS  # a count, which no machine's speed changes
