"""The live encoder on an emulated Cortex-M4: python -m benchmarks.device FOLDER...

It encodes 3 s of four recordings from each data set. Exits with 1 if a packet differs from the desktop's,
or a figure is over its limit.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import numpy as np

import lungpress
from lungpress.audio.read import read_mono
from lungpress.datasets.halves import spread
from lungpress.datasets.recognise import read_any
from tools.cross_build import build_firmware
from tools.emulate_device import MOST_FLASH, MOST_INSTRUCTIONS, MOST_RAM, emulate

LINKS = {"4 kbit/s": (4, 500), "4 kbit/s, packets of 51 bytes at most": (4, 51), "16 kbit/s": (16, 500)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    paths = [
        path
        for folder in parser.parse_args().folders
        for path in spread(read_any(folder).recordings, 4)["path"]
    ]
    sounds = [read_mono(Path(path), sample_rate=4000)[4000:16_000] for path in paths]
    limits, is_within = (MOST_FLASH, MOST_RAM, MOST_INSTRUCTIONS), True
    print(f"The worst of {len(sounds)} recordings, in an emulator. It has run on no real board.\n")
    print(
        "| Link | Flash, bytes | RAM with stack, bytes | Instructions a second | Packets as the desktop's |"
    )
    print("|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        firmware = build_firmware(Path(folder, "firmware.elf"))
        for name, (kbps, cap) in LINKS.items():
            figures, equal = [], []
            for sound in sounds:
                samples = np.rint(sound.clip(-1, 1) * 32767).astype(np.int16)
                run, encoder = (
                    emulate(firmware, samples, kbps=kbps, max_packet_bytes=cap),
                    lungpress.Encoder(4000, kbps, cap),
                )
                expected = encoder.encode(samples / 32768) + encoder.flush()
                equal += [ours == theirs for ours, theirs in zip(run.packets, expected, strict=True)]
                figures.append((run.flash, run.ram, run.instructions))
            worst = np.max(figures, axis=0)
            print(f"| {name} |", *(f"{each:,} |" for each in worst), f"{sum(equal)} of {len(equal)} |")
            is_within &= all(equal) and bool((worst < limits).all())
    print("| Limit |", *(f"{each:,} |" for each in limits), "all |")
    return int(not is_within)


if __name__ == "__main__":
    sys.exit(main())
