"""Make one `.lung` file as `lungpress compress` was asked to."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from typing import BinaryIO

import numpy as np

from lungpress.audio.metadata import is_wav, other_metadata
from lungpress.audio.read import open_audio
from lungpress.audio.stream import AudioStream
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.files import on_disk, scratch_file, second_reader
from lungpress.cli.batch import Converted, with_progress
from lungpress.cli.findings import choose_settings
from lungpress.cli.info import describe_band, describe_findings, describe_size
from lungpress.cli.jobs import Job, open_input
from lungpress.cli.pipes import growing_file, interrupt_ends
from lungpress.cli.proof import Digest, Original, Proof, prove
from lungpress.cli.terminal import say
from lungpress.lung.encoding import Written, encode_stream, write_live
from lungpress.lung.options import DEFAULT_KBPS, LARGEST_SAMPLE, Options
from lungpress.lung.origin import origin_of, source_digest
from lungpress.lung.wrapper import FLOATS, INTEGERS, Placing, WrapperWriter


@dataclass(frozen=True)
class Request:
    settings: Options
    keeps_tags: bool
    own_tags: dict[str, str]
    is_live: bool
    max_packet_bytes: int | None
    keeps_findings: bool = False

    def tags(self, source: AudioStream | Original) -> dict[str, str]:
        return (source.tags() if self.keeps_tags else {}) | self.own_tags


def compress(job: Job, *, request: Request, progress: bool) -> Converted:
    notes: list[str] = []
    if request.is_live:
        info, notices = _live(job, request, notes, progress)
    else:
        with on_disk(job.source or sys.stdin.buffer) as source:
            findings = None
            if request.keeps_findings:
                settings, findings = choose_settings(source, job, request.settings, progress=progress)
                request = replace(request, settings=settings)
            write = _lossless if request.settings.lossless else _lossy
            info, notices = write(source, job, request, findings, notes, progress)
    kind = ", byte for byte" if info.whole_wav else ", every sample" if info.lossless else ""
    tags = f", with the tags {', '.join(info.tags)}" if info.tags else ""
    summary = f"{job.target_name}: {describe_size(info)}, band {describe_band(info)}{kind}{tags}"
    summary += f"; findings {describe_findings(info)}" if info.findings_record else ""
    return Converted(summary, (*notes, *(f"{job.source_name}: {each}" for each in notices)))


def _blocks(audio: AudioStream, progress: bool) -> Iterator[Array]:
    return with_progress(audio.blocks, frames=audio.frames, sample_rate=audio.sample_rate, shown=progress)


def _lossy(
    source: BinaryIO, job: Job, request: Request, findings: str | None, notes: list[str], progress: bool
) -> Written:
    origin = origin_of(source_digest(second_reader(source)), request.settings)
    with open_audio(source, name=job.source_name, notify=notes.append) as audio, job.output_file() as file:
        return encode_stream(
            _blocks(audio, progress),
            file,
            sample_rate=audio.sample_rate,
            settings=request.settings,
            tags=request.tags(audio),
            origin=origin,
            findings=findings,
        )


def _live(job: Job, request: Request, notes: list[str], progress: bool) -> Written:
    with ExitStack() as stack:
        source, is_piped = stack.enter_context(open_input(job.source)), job.reads_a_stream
        if is_piped:
            stack.enter_context(interrupt_ends(source))
        notify = (lambda note: say(f"lungpress: {note}")) if is_piped else notes.append  # it may never end
        audio = stack.enter_context(open_audio(source, name=job.source_name, notify=notify, live=is_piped))
        info = write_live(
            _blocks(audio, progress),
            stack.enter_context(growing_file(job) if is_piped else job.output_file()),
            sample_rate=audio.sample_rate,
            kbps=request.settings.kbps or DEFAULT_KBPS,
            max_packet_bytes=request.max_packet_bytes,
            band=request.settings.band,
            tags=request.tags(audio),
        )
    return Written(info, [])


def _lossless(
    source: BinaryIO, job: Job, request: Request, findings: str | None, notes: list[str], progress: bool
) -> Written:
    """With --no-tags there is no origin: beside the samples, its digest would let a name be guessed."""
    with ExitStack() as stack:
        is_whole = request.keeps_tags and is_wav(second_reader(source))
        origin = (
            origin_of(source_digest(second_reader(source)), request.settings) if request.keeps_tags else None
        )
        audio = stack.enter_context(
            open_audio(source, name=job.source_name, notify=notes.append, any_floats=is_whole)
        )
        if not (depth := audio.depth or audio.float_bits or 64 * bool(is_whole or findings)):
            raise LungpressError(
                "Its samples are not integers of up to 32 bits, or floats that it stores, so --lossless "
                "cannot keep them. Keep the file as it is, or compress it with loss."
            )
        notices: list[str] = []
        read_tags, samples = audio.tags() if request.keeps_tags else {}, Digest()
        blocks = _finite(_blocks(audio, progress), notices) if is_whole else _blocks(audio, progress)
        scratch = stack.enter_context(scratch_file(job.target_file))
        file = stack.enter_context(job.output_file(held_back=True))
        info, _ = encode_stream(
            samples.watch(blocks, audio.sample_rate, audio.channels),
            file,
            sample_rate=audio.sample_rate,
            settings=request.settings,
            tags=read_tags | request.own_tags,
            depth=depth,
            floats=not audio.depth,
            origin=origin,
            findings=findings,
            wrapper=WrapperWriter(second_reader(source), _placing(audio), scratch) if is_whole else None,
        )
        _verify(file, Proof(origin, str(samples), is_whole, is_live=False), progress)
        if (
            request.keeps_tags
            and not is_whole
            and (others := other_metadata(second_reader(source), read_tags))
        ):
            notices.append(f"Its samples and tags are kept, but not {', '.join(others)}.")
        if is_whole and request.own_tags:
            notices.append(
                "It will come back as it is now, with its own tags. --tag sets only the .lung file's."
            )
        if is_whole and _placing(audio) == Placing():
            notices.append(
                "It is not one run of plain PCM, so it is stored beside its samples, and takes more room."
            )
    return Written(info, notices)


def _verify(file: BinaryIO, expected: Proof, progress: bool) -> None:
    file.seek(0)
    try:
        is_right = prove(file, progress=progress) == expected
    except LungpressError:
        is_right = False
    if not is_right:
        raise LungpressError(
            "What was written does not decode to it, and was not kept. If it changed while it was read, run "
            "this again. Otherwise the disk or lungpress is at fault: keep the file, and please report it."
        )


def _placing(audio: AudioStream) -> Placing:
    if not (layout := audio.layout) or not (kind := {"int": INTEGERS, "float": FLOATS}.get(layout.encoding)):
        return Placing()
    bits = 8 * (layout.width - layout.spare_top_byte)
    placing = Placing(layout.start, kind, layout.width, bits, layout.order == ">")
    return placing if placing.is_valid else Placing()


def _finite(blocks: Iterable[Array], notices: list[str]) -> Iterator[Array]:
    """The wrapper keeps the bytes of the samples that are left out."""
    count = 0
    for block in blocks:
        count += int(np.count_nonzero(unusable := ~(np.abs(block) <= LARGEST_SAMPLE)))
        yield np.where(unusable, 0, block)
    if count:
        notices.append(f"{count:,} samples are NaN, infinite or huge. They come back in WAV, and play as 0.")
