"""`lungpress decompress`: `.lung` to audio."""

import argparse
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import chain, count, islice
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from lungpress.cli.batch import ALREADY_THERE, Converted, carry_out, not_as_asked, with_progress
from lungpress.cli.jobs import Job, add_paths, make_plan, open_input
from lungpress.cli.pipes import interrupt_ends
from lungpress.cli.terminal import Exit, Subparsers, say

if TYPE_CHECKING:
    from lungpress.lung.decoding import StreamDecoder
    from lungpress.lung.faults import Restart


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "decompress",
        help="turn .lung files back into audio",
        description="Write audio with the original's duration, sample rate, channels, level and tags. "
        "Folders and pipes get WAV, and a WAV file that was kept by --lossless comes back byte for byte. "
        "A live stream from a pipe is played on as it comes, in 16 bits, and its damage is concealed. "
        "If a pipe's sender restarts, the new stream follows the old, and its time is given (exit code 3).",
        epilog="example: lungpress decompress small -o restored",
    )
    add_paths(parser, source="a .lung file", target="a .wav or .flac file")
    parser.add_argument(
        "--salvage",
        action="store_true",
        help="give all that can be decoded of a damaged file, in place and with silence for the rest, and "
        "of any streams that follow it (exit code 3)",
    )
    parser.add_argument(
        "--bits",
        type=int,
        choices=(16, 24),
        help="always write integers of this many bits, and say if any were clipped. By default a lossless "
        "file gets its own depth, and others 16 bits unless their peak is beyond 1 or under -36 dB or "
        "that would spoil their --snr: WAV then holds floats, and FLAC takes 24 bits but refuses to clip",
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.lung.container import is_lung

    plan = make_plan(args, wanted=is_lung, kind=".lung", new_suffix=".wav")
    options = {"salvage": args.salvage, "bits": args.bits}
    return carry_out(
        plan, partial(_decompress, **options), verb="decompressed", review=partial(_review, **options)
    )


def _review(job: Job, *, salvage: bool, bits: int | None, progress: bool) -> Converted:
    """Decode the source again, to see whether the output that is there is what it gives."""
    from lungpress.cli.proof import Digest, Original

    assert job.target
    outcome = _decompress(job, salvage=salvage, bits=bits, progress=progress, into=(again := Digest()).file)
    if str(again) != Original(job.target).digest:
        return not_as_asked(job, f"is not what {job.source} gives now: either has changed, or --bits has")
    return replace(outcome, counted_as=ALREADY_THERE.counted_as) if outcome.code else ALREADY_THERE


def _decompress(
    job: Job, *, salvage: bool, bits: int | None, progress: bool, into: BinaryIO | None = None
) -> Converted:
    """A stream that cannot follow the one before it in a file gets a file of its own."""
    from lungpress.lung.decoding import StreamDecoder

    notes: list[str] = []
    output, is_whole = job, True

    def tell(restart: "Restart", follows: bool) -> None:
        place = (
            f"It follows in {output.target_name}"
            if follows
            else "It is of another kind, so it gets its own file"
        )
        note = f"{job.source_name}: {restart}. {place}."
        say(f"lungpress: {note}") if job.reads_a_stream else notes.append(note)  # a pipe may never end

    with open_input(job.source) as file, ExitStack() as stack:
        options = {"salvage": salvage, "is_piped": job.reads_a_stream, "may_split": bool(job.target_file)}
        decoder = StreamDecoder(file, on_restart=tell, **options)
        if decoder.is_live and job.reads_a_stream:
            stack.enter_context(interrupt_ends(file))
        targets = _further_targets(job)
        while True:
            notes += _write(decoder, output, bits=bits, progress=progress, into=into)
            notes += [f"{job.source_name}: {notice}" for notice in decoder.notices]
            if damage := decoder.damage(f"{output.target_name} lacks"):
                notes.append(f"{job.source_name}: is damaged. {damage}")
            is_whole &= not damage and not decoder.restarts
            if into or not decoder.next_output():
                return Converted(notes=tuple(notes), code=Exit.DONE if is_whole else Exit.SALVAGED)
            output = replace(job, target=next(targets))
            notes.append(f"{output.target_name}: holds the audio from the new stream on.")


def _further_targets(job: Job) -> Iterator[Path]:
    """`a.stream2.wav` and so on. One that exists is passed over, or a pipe's audio would be lost."""
    assert job.target
    for number in count(2):
        path = job.target.with_stem(f"{job.target.stem}.stream{number}")
        if not path.exists() or (job.force and not (job.source and path.samefile(job.source))):
            yield path


def _write(
    decoder: "StreamDecoder", job: Job, *, bits: int | None, progress: bool, into: BinaryIO | None
) -> list[str]:
    """Write one output, and return the notes on it."""
    from lungpress.audio.write import stream_wav, write_blocks
    from lungpress.lung.faults import WRAPPED

    path, fix, notes = None if into else job.target_file, "Without --bits,", []
    blocks = with_progress(decoder, frames=None, sample_rate=decoder.sample_rate, shown=progress)
    is_as_it_was = not bits and (not path or path.suffix.lower() == ".wav")
    with ExitStack() as stack:
        if wav := decoder.source_bytes(blocks) if is_as_it_was else None:
            deque(map((into or stack.enter_context(job.output_file(held_back=True))).write, wav), 0)
            return []
        blocks = chain(list(islice(blocks, 1)), blocks)  # which settles the decoder's attributes
        rate, tags = decoder.sample_rate, decoder.tags
        if decoder.is_live and job.reads_a_stream and not path:
            stream = stack.enter_context(job.output_file())
            clipped = stream_wav(stream, blocks, rate, channels=decoder.channels, depth=bits or 16, tags=tags)
            fix = "In a .wav file without --bits,"
        else:
            clipped = write_blocks(
                path or into or stack.enter_context(job.output_file()),
                blocks,
                rate,
                depth=bits or decoder.depth,
                floats=decoder.has_floats and not bits,
                snr_db=decoder.origin.snr_db if decoder.origin else None,
                tags=tags,
                like=job.source,
                replace=job.force,
            )
    if decoder.has_wrapper and WRAPPED not in decoder.lost:
        way = "Decompressed alone, its stream" if is_as_it_was else "A .wav file without --bits"
        notes.append(
            f"{job.target_name}: has the samples and tags alone. {way} would be the original, "
            "with all its chunks."
        )
    if clipped:
        notes.append(f"{job.target_name}: {clipped:,} samples were clipped. {fix} none would be.")
    return notes
