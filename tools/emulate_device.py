"""Run the firmware of core/examples/device on an emulated Cortex-M4, and measure it."""

import struct
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import unicorn
from unicorn import arm_const

from lungpress.base.arrays import Array

LIVE_RATE = 4000
MOST_FLASH, MOST_RAM, MOST_INSTRUCTIONS = 64_000, 32_000, 16_000_000

_FLASH, _RAM, _REGISTERS, _PAINT = 0x08000000, 0x20000000, 0x40000000, b"\xa5"
_BITS, _CAP, _WAITING, _SAMPLE, _BYTE, _SEND, _HALT = range(0, 28, 4)


@dataclass(frozen=True)
class Emulated:
    """`ram` is the variables and the deepest stack. `instructions` are those of the costliest second."""

    packets: list[bytes]
    flash: int
    ram: int
    instructions: int


def _segments(elf: bytes) -> list[tuple[int, int, bytes, int]]:
    """Each loaded one's address, its address in flash, its bytes, and its size in memory."""
    (table,), (step, count) = struct.unpack_from("<I", elf, 28), struct.unpack_from("<HH", elf, 42)
    rows = (struct.unpack_from("<6I", elf, table + step * each) for each in range(count))
    return [
        (at, stored, elf[start : start + size], full)
        for kind, start, at, stored, size, full in rows
        if kind == 1
    ]


def _count_instructions(code: bytes) -> int:
    """A Thumb instruction whose first half is from 0xE800 has a second."""
    at = count = 0
    while at < len(code):
        at, count = at + (4 if code[at + 1] >= 0xE8 else 2), count + 1
    return count


def emulate(firmware: Path, samples: Array, *, kbps: float = 4, max_packet_bytes: int = 500) -> Emulated:
    """`samples` are 16-bit integers at 4 kHz, of a second or more."""
    chip = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS)
    chip.ctl_set_cpu_model(arm_const.UC_CPU_ARM_CORTEX_M4)
    chip.mem_map(_FLASH, 1 << 16, unicorn.UC_PROT_READ | unicorn.UC_PROT_EXEC)
    chip.mem_map(_RAM, 1 << 15, unicorn.UC_PROT_READ | unicorn.UC_PROT_WRITE)
    chip.mem_write(_RAM, _PAINT * (1 << 15))
    segments = _segments(firmware.read_bytes())
    for _, stored, data, _ in segments:
        chip.mem_write(stored, data)
    waiting, sent, packets, marks, sizes, done = samples.tolist()[::-1], bytearray(), [], [0], {}, 0

    def read(_: object, register: int, *__: object) -> int:
        settings = {_BITS: round(1000 * kbps), _CAP: max_packet_bytes, _WAITING: len(waiting)}
        return waiting.pop() & 0xFFFF if register == _SAMPLE else settings[register]

    def write(_: object, register: int, __: int, value: int, ___: object) -> None:
        if register == _BYTE:
            sent.append(value)
        elif register == _SEND:
            packets.append(bytes(sent))
            marks.append(done)
            sent.clear()
        elif register == _HALT:
            chip.emu_stop()

    def count(_: object, address: int, size: int, __: object) -> None:
        nonlocal done
        if (address, size) not in sizes:
            sizes[address, size] = _count_instructions(chip.mem_read(address, size))
        done += sizes[address, size]

    chip.mmio_map(_REGISTERS, 1 << 12, read, None, write, None)
    chip.hook_add(unicorn.UC_HOOK_BLOCK, count)
    stack, reset = struct.unpack("<II", chip.mem_read(_FLASH, 8))
    chip.reg_write(arm_const.UC_ARM_REG_SP, stack)
    chip.emu_start(reset, 0)

    variables = max(at + size for at, _, _, size in segments if at >= _RAM) - _RAM
    deepest = len(chip.mem_read(_RAM + variables, (1 << 15) - variables).lstrip(_PAINT))
    flash = max(stored + len(data) for _, stored, data, _ in segments if data) - _FLASH
    a_second = min(
        len(packets), -(-LIVE_RATE * (len(packets) - 1) // len(samples))
    )  # whole packets, rounded up
    costliest = int((np.array(marks[a_second:]) - marks[:-a_second]).max())
    return Emulated(packets, flash, variables + deepest, costliest)
