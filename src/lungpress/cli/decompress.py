"""`lungpress decompress`: `.lung` to audio."""

import argparse
from contextlib import nullcontext
from functools import partial
from pathlib import Path

from lungpress.cli.batch import Converted, carry_out, with_progress
from lungpress.cli.jobs import Job, add_paths, make_plan, open_input
from lungpress.cli.pipes import interrupt_ends
from lungpress.cli.terminal import Exit, Subparsers


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "decompress",
        help="turn .lung files back into audio",
        description="Write audio with the original's duration, sample rate, channels, level and tags. "
        "Folders and pipes get WAV. A live stream from a pipe is played on as it comes, in 16 bits, and its "
        "damage is concealed.",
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
    return carry_out(plan, partial(_decompress, salvage=args.salvage, bits=args.bits), verb="decompressed")


def _decompress(job: Job, *, salvage: bool, bits: int | None, progress: bool) -> Converted:
    from lungpress.audio.write import stream_wav, write_blocks
    from lungpress.lung.decoding import StreamDecoder

    with open_input(job.source) as file, job.output() as target:
        decoder = StreamDecoder(file, salvage=salvage, salvage_live=job.reads_a_stream)
        rate = decoder.sample_rate
        blocks = with_progress(decoder, frames=None, sample_rate=rate, shown=progress)
        is_live, tags, fix = decoder.is_live and job.reads_a_stream, decoder.tags, "Without --bits,"
        with interrupt_ends(file) if is_live else nullcontext():
            if is_live and not isinstance(target, Path):
                clipped = stream_wav(
                    target, blocks, rate, channels=decoder.channels, depth=bits or 16, tags=tags
                )
                fix = "In a .wav file without --bits,"
            else:
                clipped = write_blocks(
                    target, blocks, rate, depth=bits or decoder.depth, tags=tags, like=job.source
                )
    notes = [f"{job.source_name}: {notice}" for notice in decoder.notices]
    if clipped:
        notes.append(f"{job.target_name}: {clipped:,} samples were clipped. {fix} none would be.")
    if decoder.lost:
        notes.append(
            f"{job.source_name}: is damaged. {job.target_name} lacks {', '.join(map(str, decoder.lost))}."
        )
    return Converted(notes=tuple(notes), code=Exit.SALVAGED if decoder.lost else Exit.DONE)
