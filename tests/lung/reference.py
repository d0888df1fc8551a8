"""A second `.lung` decoder, in plain Python, that follows docs/format.md and shares only the tables."""

import math
import zlib

from scipy.special import ndtri

from tests.lung import reference_diagnosis as diagnosis
from tests.lung.reference_live import decode_rows
from tests.lung.reference_lossless import decode_floats, decode_lossless, unwrap
from tests.lung.reference_steps import (
    EDGES,
    TABLES,
    TABLES_2,
    TABLES_MODE_2,
    RangeDecoder,
    at,
    noise_sizes,
    read_layout,
    read_levels,
    read_points,
    to_samples,
    unfold,
)


def read_noise_sizes(source, frames, points, mode, price):
    sums = [
        [sum(map(abs, points[start + (s << rank) : start + ((s + 1) << rank)])) for s in range(32)]
        for start, rank, _ in frames
    ]
    columns = [
        [row for row, frame in zip(sums, frames, strict=True) if frame[0] // 512 == c]
        for c in range(len(points) // 512)
    ]
    A = [[sum(sum(row[EDGES[b] : EDGES[b + 1]]) for row in rows) for b in range(12)] for rows in columns]
    T = list(map(sum, A))
    E = read_levels(source, A, T, list(map(len, columns)))
    if mode == 0:
        return noise_sizes(frames, sums, E, A, T, price)
    tables, trims = (TABLES_2, [0] * 32) if mode == 1 else (TABLES_MODE_2, diagnosis.read_trims(source))
    return diagnosis.noise_sizes(frames, sums, E, A, T, price, tables, trims)


def draw(mode, random):
    if mode == 1:
        return random / 2**30 - 2
    return ndtri(((random >> 24) + 0.5) / 256) * (2 ** (21 / 64) if mode == 2 else 1)


def decode_payload(payload, length, number, coding_rate, low_hz):
    if not payload:
        return [0.0] * length
    source = RangeDecoder(payload)
    mode, step, strips, bend, price = map(source.bits, (3, 15, 6, 4, 4))
    tables, strips = (TABLES, TABLES_2, TABLES_MODE_2, TABLES)[mode], min(strips, 32)
    strips += -strips % 4 if mode == 2 else 0
    if is_filtered := mode in (1, 2):
        colour, atoms = diagnosis.read_filter(source), diagnosis.read_atoms(source, length)
    frames = read_layout(source, length, tables)
    if is_filtered:
        points, scales = diagnosis.read_points(source, frames, length, strips, tables, mode)
    else:
        points, scales = read_points(source, frames, length, strips, coding_rate)
    sizes = [[0] * 32] * len(frames) if mode == 3 else read_noise_sizes(source, frames, points, mode, price)
    gains = [4]
    for _ in range(0 if mode else length // 64):
        gains.append(source.symbol(TABLES["gain_frequencies"][gains[-1]]))

    kept, noise, random, p = [0.0] * length, [0.0] * length, number, 1 - bend / 32
    for t, (start, rank, _) in enumerate(frames):
        for k in range(32 << rank):
            random = (1664525 * random + 1013904223) % 2**32
            if m := abs(point := points[start + k]):
                m += (
                    tables["centroids"][scales[start + k]][m] / 256 if m < 6 and scales[start + k] < 48 else 0
                )
                kept[start + k] = math.copysign((1 + m * p) ** (1 / p) - 1, point)
            elif (2 * k + 1) * coding_rate >= 4 * low_hz * (32 << rank):
                noise[start + k] = sizes[t][k >> rank] * draw(mode, random)
    if mode == 3:
        return [value * 2 ** ((step - 16384) / 128) for value in to_samples(kept, frames)]
    if is_filtered:
        flat = to_samples(
            [(a + b) * 2 ** ((step - 16384) / 128) for a, b in zip(kept, noise, strict=True)], frames
        )
        return [a + b for a, b in zip(diagnosis.apply_filter(colour, flat), atoms, strict=True)]
    factors, samples = [2 ** ((gain - 4) / 2) for gain in gains[1:]], []
    for n, (a, b) in enumerate(zip(to_samples(kept, frames), to_samples(noise, frames), strict=True)):
        j, part = divmod((n - 31.5) / 64, 1)
        g = (1 - part) * at(factors, int(j)) + part * at(factors, int(j) + 1)
        samples.append((a + g * b) * 2 ** ((step - 16384) / 128))
    return samples


def decode(data, keep=lambda wav: None):
    """Each channel's samples at the coding rate, the original's rate, and its frames.

    `keep` is given the WAV file, if there is a wrapper.
    """
    position = 0

    def take(count):
        nonlocal position
        position += count
        return data[position - count : position]

    def number():
        (byte,) = take(1)
        return byte if byte < 128 else byte - 128 + 128 * number()

    assert take(4) == b"LUNG"
    version, band, count, sample_rate, coding_rate = (number() for _ in range(5))
    assert version in (1, 2, 3)
    depth, tag_bytes = (number(), number()) if version > 1 else (0, 0)
    packets = (number(), number()) if depth == 1 else None
    assert zlib.crc32(data[:position]).to_bytes(4, "little")[:2] == take(2)
    header, channels, frames = data[:position], [[] for _ in range(count)], None
    if tag_bytes:
        assert zlib.crc32(take(tag_bytes)).to_bytes(4, "little") == take(4)
    if packets:
        assert not tag_bytes  # or the repeated header would differ
        channels, end = decode_rows(data[position:], header, count, packets[1])
        return channels, sample_rate, -(-end * sample_rate // (256 * 4000))
    while frames is None:
        begin = position
        assert take(2) == b"\xa7\x4c"
        block, is_last = divmod(number(), 2)
        frames = number() if is_last else None
        payloads = [take(size) for size in [number() for _ in channels]]
        assert zlib.crc32(header + data[begin:position]).to_bytes(4, "little") == take(4)
        total = -(-frames * coding_rate // sample_rate) if is_last else 40960 * (block + 1)
        length = -(-(total - 40960 * block) // 512) * 512
        integers = None
        for channel, payload in zip(channels, payloads, strict=True):
            if depth in (33, 65):
                channel += decode_floats(payload, total - 40960 * block, depth // 8)
                continue
            if depth:
                integers = decode_lossless(payload, total - 40960 * block, integers)
                channel += [value / 2 ** (depth - 1) for value in integers]
                continue
            channel += decode_payload(payload, length, block, coding_rate, (70, 0, 0)[band])
            if block:
                unfold(channel, 40960 * block, 32)
    if version == 3:
        begin = position
        assert take(2) == b"\xa7\x57"
        body = take(int.from_bytes(take(8), "little"))
        assert zlib.crc32(data[begin:position]).to_bytes(4, "little") == take(4)
        if body:
            keep(unwrap(body, [sample for frame in zip(*channels, strict=True) for sample in frame]))
    assert position == len(data)
    return [channel[:total] for channel in channels], sample_rate, frames
