"""The one reader of WAV, for files and for pipes. A file is walked beforehand, and a pipe as it comes."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from itertools import chain
from typing import BinaryIO

import numpy as np

from lungpress.audio.formats.access import FileBytes, PipeBytes, pieces_of, temporary_file
from lungpress.audio.formats.extent import is_header
from lungpress.audio.formats.wav_chunks import SampleRun, WavWalk
from lungpress.audio.formats.wav_samples import FLOAT, MPEG, Coding, Format, choose_coding
from lungpress.audio.stream import BLOCK_SAMPLES, AudioStream, Notify, Unreadable, WavLayout
from lungpress.base.arrays import Array

_ENOUGH_SOUND = 256  # bytes that are not zero, by which a pipe's padding is told

OpenCoded = Callable[[BinaryIO], AudioStream | None]


def open_wav(file: BinaryIO, cleanup: ExitStack, notify: Notify, open_coded: OpenCoded) -> AudioStream | None:
    """`open_coded` is given the samples as a file of their own, if they are MP3, GSM or the like."""
    source = FileBytes(file)
    walk = WavWalk(source, notify)
    found = [(run, max(run.ends)) for run in walk.runs()]
    if not (runs := [(run, end) for run, end in found if end > run.start] or found[:1]):
        raise Unreadable("its WAV header has no samples after it")
    first = runs[0][0]
    for run, end in runs:
        _check_continues(first, run)
        _check_md5(run, pieces_of(file, run.start, end))

    def samples(form: Format) -> Iterator[bytes]:
        return chain.from_iterable(pieces_of(file, run.start, end) for run, end in runs if run.format == form)

    formats = {run.format for run, _ in runs}
    codings = {form: coding for form in formats if (coding := choose_coding(form, samples(form)))}
    if len(codings) < len(formats):
        if len(formats) > 1:
            raise Unreadable("WAV files of different codecs are joined in it")
        size = sum(end - run.start for run, end in runs)
        header = b"" if first.format.encoding in MPEG else first.format.header(size)
        audio = open_coded(temporary_file(chain([header], samples(first.format)), cleanup))
        return audio and replace(audio, tags=walk.tags)

    def blocks() -> Iterator[Array]:
        for run, end in runs:
            yield from _decoded(source, run, [end], codings[run.format], notify)

    depths = [coding.depth or 0 for coding in codings.values()]
    audio = _stream(first.format, blocks(), max(depths) if all(depths) else None, walk)
    if any(coding.encoding == "adpcm" for coding in codings.values()):
        return audio
    frames = sum((end - run.start) // codings[run.format].unit for run, end in runs)
    coding = codings[first.format]
    layout = WavLayout(
        start=first.start,
        encoding=coding.encoding,
        width=coding.unit // audio.channels,
        order=first.format.order,
        spare_top_byte=coding.spare_top_byte,
    )
    return replace(audio, frames=frames, layout=layout if len(runs) == 1 else None)


def open_piped_wav(pipe: BinaryIO, notify: Notify) -> AudioStream | None:
    """None unless it is WAV whose samples need no library's reader. Its tags are those before its samples."""
    source = PipeBytes(pipe)
    if not source.at(0, 1):
        raise Unreadable("it is empty")
    if not is_header(source, 0):
        return None
    walk, codings = WavWalk(source, notify), dict[Format, Coding | None]()

    def coded(run: SampleRun) -> tuple[Coding | None, Iterator[int]]:
        seen: list[int] = []
        if run.format not in codings:
            codings[run.format] = choose_coding(run.format, _first_sound(source, run, seen))
        return codings[run.format], chain(seen[-1:], run.ends)

    def blocks(coding: Coding | None, ends: Iterator[int]) -> Iterator[Array]:
        run: SampleRun | None = first
        while run:
            if not coding:
                raise Unreadable(f"a WAV file of another codec is joined to it at byte {run.header:,}")
            yield from _decoded(source, run, ends, coding, notify)
            if run := next(runs, None):
                _check_continues(first, run)
                coding, ends = coded(run)

    if not (found := next(runs := walk.runs(), None)):
        raise Unreadable("its WAV header has no samples after it")
    first = found
    coding, ends = coded(first)
    return coding and _stream(first.format, blocks(coding, ends), coding.depth, walk)


def _stream(form: Format, blocks: Iterator[Array], depth: int | None, walk: WavWalk) -> AudioStream:
    float_bits = form.bits if form.encoding == FLOAT else None
    return AudioStream(form.sample_rate, form.channels, None, blocks, depth, walk.tags, float_bits=float_bits)


def _first_sound(source: FileBytes, run: SampleRun, seen: list[int]) -> Iterator[bytes]:
    """A pipe's samples, until some are not silent. The ends that this uses up are added to `seen`."""
    position, sounding = run.start, 0
    for end in run.ends:
        seen.append(end)
        yield (data := source.at(position, max(0, end - position) // 4 * 4))
        position, sounding = position + len(data), sounding + len(data) - data.count(0)
        if sounding >= _ENOUGH_SOUND or position - run.start > source.reach:
            return


def _decoded(
    source: FileBytes, run: SampleRun, ends: Iterable[int], coding: Coding, notify: Notify
) -> Iterator[Array]:
    def block(size: int) -> Array:
        if len(data := source.at(position, size)) < size:
            raise Unreadable("it shrank while it was being read")
        with np.errstate(invalid="ignore"):  # a signalling NaN is refused later, like any other
            return coding.decode(data).astype(np.float64, copy=False).reshape(-1, run.format.channels)

    position, end, most = run.start, run.start, max(1, BLOCK_SAMPLES // coding.unit)
    for end in ends:
        while (size := min((end - position) // coding.unit, most) * coding.unit) > 0:
            yield block(size)
            source.release(position := position + size)
    if coding.encoding == "adpcm" and end > position:  # its last block may be short
        yield block(end - position)
    elif not run.stated and end - position > (position - run.start) % 2:  # more than a pad byte
        notify(f"has samples that end inside a frame at byte {end:,}: it was cut short or has lost a part.")


def _check_continues(first: SampleRun, run: SampleRun) -> None:
    if (run.format.sample_rate, run.format.channels) != (first.format.sample_rate, first.format.channels):
        raise Unreadable(
            f"another file is joined to it at byte {run.header:,}, which has another rate or other channels"
        )


def _check_md5(run: SampleRun, samples: Iterable[bytes]) -> None:
    """BWF MetaEdit adds this chunk, and its versions differ in the order of the bytes."""
    if run.md5:
        import hashlib

        digest = hashlib.md5(usedforsecurity=False)
        for piece in samples:
            digest.update(piece)
        if digest.digest() not in (run.md5, run.md5[::-1]):
            raise Unreadable("it is damaged: its samples do not match its MD5 checksum")
