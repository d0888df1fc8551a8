"""`lungpress compress`: audio to `.lung`."""

import argparse
import sys
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

from lungpress.base.errors import LungpressError
from lungpress.cli.batch import Converted, carry_out, with_progress
from lungpress.cli.info import describe_band, describe_size
from lungpress.cli.jobs import Job, add_paths, make_plan, open_input
from lungpress.cli.pipes import growing_file, interrupt_ends
from lungpress.cli.terminal import Subparsers
from lungpress.lung.options import (
    BAND_LOW_HZ,
    CODING_RATE_RANGE,
    DEFAULT_CODING_RATE,
    DEFAULT_KBPS,
    KBPS_RANGE,
    LIVE_KBPS_RANGE,
    SNR_RANGE_DB,
    TUNES,
    Options,
)

if TYPE_CHECKING:
    from lungpress.lung.description import Info

_LOW_HZ = BAND_LOW_HZ["lung"]


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "compress",
        help="turn recordings into .lung files",
        description=f"Compress recordings. By default that is lossy, and the band from about {_LOW_HZ} Hz "
        f"to {DEFAULT_CODING_RATE // 2:,} Hz is kept, which leaves out most heart sounds. "
        "Duration, sample rate, channels, level and tags are kept.",
        epilog="example: lungpress compress recordings -o small --kbps 2",
    )
    add_paths(parser, source="a WAV, FLAC, AIFF, MP3, Ogg, Opus or M4A file", target="a .lung file")
    goal = parser.add_mutually_exclusive_group()
    goal.add_argument(
        "--kbps",
        type=float,
        help=f"a ceiling in kbit/s a channel, {_span(KBPS_RANGE)} (default: {DEFAULT_KBPS:g})",
    )
    goal.add_argument(
        "--snr",
        metavar="DB",
        type=float,
        help=f"a quality instead: the SNR in the kept band, {_span(SNR_RANGE_DB)}",
    )
    goal.add_argument(
        "--lossless",
        action="store_true",
        help="keep every bit of integer samples, at their own rate and depth",
    )
    parser.add_argument(
        "--tune",
        choices=TUNES,
        default="diagnosis",
        help="what --kbps is spent on: crackles, wheezes and all else that stands out from the breath "
        "(diagnosis, the default), or SNR (waveform)",
    )
    parser.add_argument("--no-tags", action="store_true", help="leave out the tags, which may name a patient")
    parser.add_argument(
        "--band",
        choices=list(BAND_LOW_HZ),
        default="lung",
        help=f"lung (default) starts at about {_LOW_HZ} Hz; full starts at 0 and keeps heart sounds",
    )
    parser.add_argument(
        "--coding-rate",
        metavar="HZ",
        type=int,
        default=DEFAULT_CODING_RATE,
        help=f"the rate to work at, {_span(CODING_RATE_RANGE)} (default: %(default)s); the band ends at "
        "half of it, so try 8000 for tracheal and swallowing sounds",
    )
    parser.add_argument(
        "--live",
        action="store_true",
        help="write packets as the sound comes, within 200 ms, for a pipe or a lossy link; a piped input "
        f"must be WAV, and --kbps is {_span(LIVE_KBPS_RANGE)}",
    )
    parser.add_argument(
        "--max-packet-bytes", metavar="N", type=int, help="with --live: the most that a packet may take"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.audio.read import is_audio

    settings = Options(
        kbps=args.kbps,
        snr_db=args.snr,
        band=args.band,
        coding_rate=args.coding_rate,
        tune=args.tune,
        lossless=args.lossless,
    )
    if args.live and settings != Options(kbps=args.kbps, band=args.band):
        raise LungpressError("--live takes no --snr, --lossless, --tune or --coding-rate. Leave one out.")
    if args.max_packet_bytes is not None and not args.live:
        raise LungpressError("Only a live stream has packets. Add --live, or leave out --max-packet-bytes.")
    plan = make_plan(args, wanted=is_audio, kind="audio", new_suffix=".lung")
    convert = partial(_compress_live, most_bytes=args.max_packet_bytes) if args.live else _compress
    return carry_out(
        plan, partial(convert, settings=settings, keeps_tags=not args.no_tags), verb="compressed"
    )


def _compress(job: Job, *, settings: Options, keeps_tags: bool, progress: bool) -> Converted:
    from lungpress.audio.read import open_audio
    from lungpress.lung.encoding import encode_stream

    notes: list[str] = []
    with (
        open_audio(job.source or sys.stdin.buffer, name=job.source_name, notify=notes.append) as audio,
        job.output_file() as file,
    ):
        rate, tags = audio.sample_rate, audio.tags() if keeps_tags else {}
        if settings.lossless and not audio.depth:
            raise LungpressError(
                "Its samples are not integers of up to 32 bits, which are all that --lossless keeps. "
                "Keep the file as it is, or compress it with loss."
            )
        blocks = with_progress(audio.blocks, frames=audio.frames, sample_rate=rate, shown=progress)
        info, notices = encode_stream(
            blocks, file, sample_rate=rate, settings=settings, tags=tags, depth=audio.depth or 0
        )
    return Converted(_summary(job, info), (*notes, *(f"{job.source_name}: {each}" for each in notices)))


def _compress_live(
    job: Job, *, settings: Options, most_bytes: int | None, keeps_tags: bool, progress: bool
) -> Converted:
    from lungpress.audio.read import open_audio
    from lungpress.lung.live_writing import write_live

    notes: list[str] = []
    with ExitStack() as stack:
        source: Path | BinaryIO = job.source or sys.stdin.buffer
        if is_piped := job.reads_a_stream:
            source = stack.enter_context(open_input(job.source))
            stack.enter_context(interrupt_ends(source))
        audio = stack.enter_context(
            open_audio(source, name=job.source_name, notify=notes.append, live=is_piped)
        )
        target: Path | BinaryIO = stack.enter_context(job.output() if is_piped else job.output_file())
        file = stack.enter_context(growing_file(target)) if isinstance(target, Path) else target
        info = write_live(
            with_progress(audio.blocks, frames=audio.frames, sample_rate=audio.sample_rate, shown=progress),
            file,
            sample_rate=audio.sample_rate,
            kbps=settings.kbps or DEFAULT_KBPS,
            max_packet_bytes=most_bytes,
            band=settings.band,
            tags=audio.tags() if keeps_tags else {},
        )
    return Converted(_summary(job, info), tuple(notes))


def _summary(job: Job, info: "Info") -> str:
    tags = f", with the tags {', '.join(info.tags)}" if info.tags else ""
    return f"{job.target_name}: {describe_size(info)}, band {describe_band(info)}{tags}"


def _span(limits: tuple[float, float]) -> str:
    return f"from {limits[0]} to {limits[1]}"
