"""`lungpress decompress`: `.lung` to audio."""

import argparse
from collections import deque
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from typing import BinaryIO

from lungpress.cli.batch import ALREADY_THERE, Converted, carry_out, not_as_asked, with_progress
from lungpress.cli.jobs import Job, add_paths, make_plan, open_input
from lungpress.cli.pipes import interrupt_ends
from lungpress.cli.terminal import Exit, Subparsers


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "decompress",
        help="turn .lung files back into audio",
        description="Write audio with the original's duration, sample rate, channels, level and tags. "
        "Folders and pipes get WAV, and a WAV file that was kept by --lossless comes back byte for byte. "
        "A live stream from a pipe is played on as it comes, in 16 bits, and its damage is concealed.",
        epilog="example: lungpress decompress small -o restored",
    )
    add_paths(parser, source="a .lung file", target="a .wav or .flac file")
    parser.add_argument(
        "--salvage",
        action="store_true",
        help="recover a damaged file's intact blocks in place, with silence for the rest (exit code 3)",
    )
    parser.add_argument(
        "--bits",
        type=int,
        choices=(16, 24),
        help="always write integers of this many bits, and say if any were clipped. By default, audio that "
        "16 bits would clip or blur gets floats",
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
    from lungpress.audio.write import stream_wav, write_blocks
    from lungpress.lung.decoding import StreamDecoder

    path, clipped, fix = None if into else job.target_file, 0, "Without --bits,"
    with open_input(job.source) as file, ExitStack() as stack:
        decoder = StreamDecoder(file, salvage=salvage, salvage_live=job.reads_a_stream)
        rate, tags = decoder.sample_rate, decoder.tags
        blocks = with_progress(decoder, frames=None, sample_rate=rate, shown=progress)
        if is_live := decoder.is_live and job.reads_a_stream:
            stack.enter_context(interrupt_ends(file))
        is_as_it_was = not bits and (not path or path.suffix.lower() == ".wav")
        if wav := decoder.source_bytes(blocks) if is_as_it_was else None:
            deque(map((into or stack.enter_context(job.output_file(held_back=True))).write, wav), 0)
        elif is_live and not path:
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
                tags=tags,
                like=job.source,
                replace=job.force,
            )
    notes = [f"{job.source_name}: {notice}" for notice in decoder.notices]
    if decoder.has_wrapper and not is_as_it_was:
        notes.append(
            f"{job.target_name}: has the samples and tags alone. A .wav file without --bits would be the "
            "original, with all its chunks."
        )
    if clipped:
        notes.append(f"{job.target_name}: {clipped:,} samples were clipped. {fix} none would be.")
    if decoder.lost:
        notes.append(
            f"{job.source_name}: is damaged. {job.target_name} lacks {', '.join(map(str, decoder.lost))}."
        )
    return Converted(notes=tuple(notes), code=Exit.SALVAGED if decoder.lost else Exit.DONE)
