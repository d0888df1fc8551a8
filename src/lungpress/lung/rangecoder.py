"""A range coder whose every call both writes and reads, so one function describes both directions.

`code_symbol(coder, data, table, symbol)` writes `symbol` and returns it, or ignores it and returns what it
read. Reading past the end of `data` gives zeros, and writing past it only counts.
"""

import numpy as np

from lungpress.base.arrays import Array
from lungpress.lung.compiled import inlined, kernel

TOTAL_BITS = 16
TOTAL = 1 << TOTAL_BITS
SYMBOLS = 32

_WRITING, _VALUE, _RANGE, _POSITION = range(4)  # the value is the range's start, or the code's offset in it
_FULL = 1 << 32


def start_writing() -> Array:
    """The state of a coder that has written nothing."""
    return np.array([1, 0, _FULL, 0], np.int64)


def start_reading(payload: bytes) -> tuple[Array, Array]:
    """The state and the data of a coder that reads `payload`."""
    first = int.from_bytes(payload[:4].ljust(4, b"\0"), "big")
    return np.array([0, first, _FULL, 4], np.int64), np.frombuffer(payload, np.uint8).copy()


def bytes_written(coder: Array) -> int:
    return int(coder[_POSITION])


def finish_writing(coder: Array, data: Array) -> bytes:
    """The fewest bytes, one at least, that decode to what was written."""
    _, start, width, position = coder.tolist()
    dropped = 32 if -start % _FULL < width else 24
    number = (int.from_bytes(data[:position].tobytes(), "big") << 32) + start + -start % (1 << dropped)
    return number.to_bytes(position + 4, "big").rstrip(b"\0") or b"\0"


@inlined
def is_writing(coder: Array) -> bool:
    return coder[_WRITING] != 0


@inlined
def _narrow(coder: Array, data: Array, start: int, width: int) -> None:
    value, position = coder[_VALUE], coder[_POSITION]
    if is_writing(coder):
        value += start
        if value >= _FULL:
            value -= _FULL
            for carried in range(min(position, len(data)) - 1, -1, -1):
                data[carried] = (data[carried] + 1) & 255
                if data[carried]:
                    break
        while width < 1 << 24:
            if position < len(data):
                data[position] = value >> 24
            value, width, position = (value << 8) & (_FULL - 1), width << 8, position + 1
    else:
        value = min(value - start, width - 1)  # only bytes that no encoder wrote can lie outside the range
        while width < 1 << 24:
            byte = data[position] if position < len(data) else 0
            value, width, position = (value << 8) | byte, width << 8, position + 1
    coder[_VALUE], coder[_RANGE], coder[_POSITION] = value, width, position


@inlined
def code_symbol(coder: Array, data: Array, table: Array, symbol: int) -> int:
    """Code one of `SYMBOLS`, given their cumulative frequencies from 0 to `TOTAL`."""
    unit = coder[_RANGE] >> TOTAL_BITS
    if not is_writing(coder):
        symbol = 0
        while table[symbol + 1] < TOTAL and table[symbol + 1] * unit <= coder[_VALUE]:
            symbol += 1
    _narrow(coder, data, table[symbol] * unit, (table[symbol + 1] - table[symbol]) * unit)
    return symbol


@inlined
def code_bit(coder: Array, data: Array, bit: int) -> int:
    """Code a bit that is as likely 0 as 1."""
    half = coder[_RANGE] >> 1
    bit = bit if is_writing(coder) else int(coder[_VALUE] >= half)
    _narrow(coder, data, bit * half, half)
    return bit


@inlined
def code_number(coder: Array, data: Array, count: int, number: int) -> int:
    """Code the lowest `count` bits of `number`, highest first."""
    result = 0
    for place in range(count - 1, -1, -1):
        result = 2 * result + code_bit(coder, data, (number >> place) & 1)
    return result


@kernel
def code_fields(coder: Array, data: Array, widths: Array, numbers: Array) -> None:
    """Write `numbers`, or read into them, each in as many bits as its width."""
    for index in range(len(numbers)):
        numbers[index] = code_number(coder, data, widths[index], numbers[index])
