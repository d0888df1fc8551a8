"""The reference decoder's lossless payloads."""

import math
import struct
import zlib
from bisect import bisect_right
from functools import partial

from tests.lung.reference_steps import TABLES_2, RangeDecoder, lg

BELL = TABLES_2["bell"]


def top(value):
    return value.bit_length() - 1


def limit(value, most):
    return min(max(value, -most), most)


def wrap(value):
    return (value + 2**31) % 2**32 - 2**31


def below(i, *, first, shift, centre, width):
    if i in (0, 128):
        return 512 * i
    edge = 256 * (first + (i << shift)) - 128 - centre
    j, part = divmod(((abs(edge) >> shift) * (2**28 // (width >> shift))) >> 16, 256)
    half = BELL[j] + (((BELL[j + 1] - BELL[j]) * part) >> 8) if j < 256 else BELL[256]
    return i + 32704 + (-half if edge < 0 else half)


def read_value(source, centre, width):
    shift, unit = max(0, top(width) - 10), source.range >> 16
    first = (centre >> 8) - (64 << shift)
    F = partial(below, first=first, shift=shift, centre=centre, width=width)
    i = bisect_right(range(128), source.value // unit, key=F) - 1
    source.narrow(F(i) * unit, (F(i + 1) - F(i)) * unit)
    return wrap(source.bits(32) if i in (0, 127) else first + (i << shift) + source.bits(shift))


def decode_lossless(payload, count, before):
    if not payload:
        return [0] * count
    source, samples = RangeDecoder(payload), []
    check, joint, zeros, depth = map(source.bits, (32, 1, 5, 5))
    up, quick, slow = 35 - depth, 64 << depth, 64 << depth
    B, K, D = ([0] * 32 for _ in range(3))
    for n in range(count):
        centre = (limit(sum((k * b) >> 30 for k, b in zip(K, B, strict=True)), 2**27) << 16) >> up
        value = read_value(source, centre, (quick + slow) // 2 + 8)
        samples.append(wrap((value << zeros) + (before[n] if joint and before else 0)))
        error, memory = abs(256 * value - centre), top(n // 2 + 1) + 1
        quick += (error - quick) >> min(memory, 3)
        slow += (error - slow) >> min(memory, 5)
        loudness = min(max((lg(min(quick >> 4, 2**31 - 1)) >> 5) + 2 * up - 44, 0), 50)
        f = b = (limit(value, 2**depth - 1) << up) >> 8
        for m in range(32):
            f2, b2 = limit(f - ((K[m] * B[m]) >> 30), 2**30), limit(B[m] - ((K[m] * f) >> 30), 2**30)
            fade = min(top(n + 1) + 2, 7 if m < 4 else 8 if m < 12 else 10)
            D[m] += (((f * f + B[m] * B[m]) >> loudness) - D[m]) >> fade
            slope = (f2 * B[m] + b2 * f) >> loudness
            K[m] = limit(K[m] + ((slope << 29) >> (top(D[m] + 1) + fade)), 2**30 - 1)
            B[m], f, b = b, f2, b2
    assert zlib.crc32(struct.pack(f"<{count}i", *samples)) == check
    return samples


def decode_floats(payload, count, width):
    if not payload:
        return [0.0] * count
    (exponent, size), form = struct.unpack_from("<hI", payload), {4: "<f", 8: "<d"}[width]
    planes = zlib.decompress(payload[6 + size :]) if payload[6 + size :] else bytes(count * width)
    floats = []
    for n, integer in enumerate(decode_lossless(payload[6 : 6 + size], count, None)):
        near = struct.pack(form, math.ldexp(integer, exponent))
        floats += struct.unpack(form, bytes(byte ^ planes[i * count + n] for i, byte in enumerate(near)))
    return floats


def unwrap(body, samples):
    data = zlib.decompress(body)
    (at, kind, width, bits, is_big), wav = struct.unpack_from("<QBBBB", data), bytearray(data[12:])
    for sample in samples if kind else ():
        if kind == 1:
            integer = math.floor(sample * 2 ** (bits - 1)) + 128 * (width == 1)
            own = (integer % 256**width).to_bytes(width, "little")
        else:
            own = struct.pack({4: "<f", 8: "<d"}[width], sample)
        for byte in own[::-1] if is_big else own:
            wav[at] ^= byte
            at += 1
    return bytes(wav)
