"""The checksums of FLAC, MP3 and Ogg, without a loop over bytes."""

import zlib
from collections.abc import Iterable, Iterator

_MIRRORED = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))
_PERIOD = 32_767  # bits that are this far apart add the same to a CRC-16


def crc8(data: bytes) -> int:
    """Of a FLAC frame's header, which is short."""
    return _remainder(int.from_bytes(data, "big") << 8, 0x107)


def crc16(pieces: Iterable[bytes], *, reflected: bool = False) -> int:
    """By x^16 + x^15 + x^2 + 1, from zero: FLAC's, or LAME's if `reflected`."""
    value = 0
    for piece in pieces:
        value = (value << 8 * len(piece)) ^ int.from_bytes(
            piece.translate(_MIRRORED) if reflected else piece
        ) << 16
        while (cut := value.bit_length() // 2 // _PERIOD * _PERIOD) > 0:
            value = (value >> cut) ^ (value & ((1 << cut) - 1))
        # Squaring doubles every exponent, so x^16k = x^15k + x^2k + 1 for each power of two k.
        while (length := value.bit_length()) > 64:
            k = 1 << ((length // 17).bit_length() - 1)
            high = value >> 16 * k
            value ^= high << 16 * k ^ high << 15 * k ^ high << 2 * k ^ high
    value = _remainder(value, 0x18005)
    return int(f"{value:016b}"[::-1], 2) if reflected else value


def with_one_bit_mended(data: bytes) -> Iterator[bytes]:
    """`data`, which ends with its CRC-16, in each way that flipping one bit makes that right."""
    wrong, effect = crc16([data]), crc16([b"\1"])
    for bit in range(8 * len(data)):
        if effect == wrong:
            yield (int.from_bytes(data) ^ 1 << bit).to_bytes(len(data))
        effect = effect << 1 ^ (0x18005 if effect >> 15 else 0)


def ogg_crc(page: bytes) -> bytes:
    """As the page stores it. It is zlib's with the bits mirrored, and without the inversions."""
    value = zlib.crc32((page[:22] + bytes(4) + page[26:]).translate(_MIRRORED), 0xFFFFFFFF) ^ 0xFFFFFFFF
    return value.to_bytes(4, "big").translate(_MIRRORED)


def _remainder(value: int, polynomial: int) -> int:
    while (shift := value.bit_length() - polynomial.bit_length()) >= 0:
        value ^= polynomial << shift
    return value
