"""`lungpress compress`: audio to `.lung`."""

import argparse
from functools import partial

from lungpress.base.errors import LungpressError
from lungpress.cli.batch import carry_out
from lungpress.cli.jobs import add_paths, make_plan
from lungpress.cli.terminal import Subparsers
from lungpress.lung.options import (
    BAND_LOW_HZ,
    CODING_RATE_RANGE,
    DEFAULT_BAND,
    DEFAULT_CODING_RATE,
    DEFAULT_KBPS,
    KBPS_RANGE,
    LIVE_FILE_KBPS_RANGE,
    SNR_RANGE_DB,
    TUNES,
    Options,
)

_LOW_HZ = BAND_LOW_HZ[DEFAULT_BAND]


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "compress",
        help="turn recordings into .lung files",
        description=f"Compress recordings. By default that is lossy, and the band from about {_LOW_HZ} Hz "
        f"to {DEFAULT_CODING_RATE // 2:,} Hz is kept. "
        "Duration, sample rate, channels, level and tags are kept, but no pictures or other chunks.",
        epilog="example: lungpress compress recordings -o small --kbps 2",
    )
    add_paths(parser, source="a WAV, FLAC, AIFF, MP3, Ogg, Opus or M4A file", target="a .lung file")
    goal = parser.add_mutually_exclusive_group()
    goal.add_argument(
        "--kbps",
        type=float,
        help=f"a ceiling in kbit/s a channel, {_span(KBPS_RANGE)} (default: {DEFAULT_KBPS:g}). It counts the "
        "whole file but for the tags, with about 23 bytes that record its source and settings",
    )
    goal.add_argument(
        "--snr",
        metavar="DB",
        type=float,
        help=f"a quality instead: the SNR in the kept band, {_span(SNR_RANGE_DB)}. Where the sample rate "
        "is lowered, that band fades over its last twelfth",
    )
    goal.add_argument(
        "--lossless",
        action="store_true",
        help="keep a WAV file byte for byte, and every sample of other formats, and check that by "
        "decoding. A WAV file that is not plain PCM, such as ADPCM, grows",
    )
    parser.add_argument(
        "--keep-findings",
        action="store_true",
        help="take the lowest rate at which `examine` still gives the original's verdict, findings and nine "
        "in ten marks, in every channel, or else be lossless; --kbps is then the lowest rate to try. The "
        "file records what was checked, and `info` shows it",
    )
    parser.add_argument(
        "--tune",
        choices=TUNES,
        default="diagnosis",
        help="what --kbps is spent on: crackles, wheezes and all else that stands out from the breath "
        "(diagnosis, the default), or SNR (waveform), which loses most faint crackles, as --snr does",
    )
    parser.add_argument(
        "--no-tags",
        action="store_true",
        help="leave out all that the source holds besides its samples, since that may name a patient",
    )
    parser.add_argument(
        "--tag",
        metavar="NAME=VALUE",
        type=_tag,
        action="append",
        default=[],
        help="set a tag, such as PATIENT=104, in place of the source's of that name; may be repeated, "
        "and holds with --no-tags too. Names become upper case",
    )
    parser.add_argument(
        "--band",
        choices=list(BAND_LOW_HZ),
        default=DEFAULT_BAND,
        help=f"where the band starts: wide (the default) at {_LOW_HZ} Hz, with the heart sounds; lung at "
        f"about {BAND_LOW_HZ['lung']} Hz, without them and the rumble; full at 0 Hz, with any offset",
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
        f"must be WAV, and --kbps is {_span(LIVE_FILE_KBPS_RANGE)}",
    )
    parser.add_argument(
        "--max-packet-bytes", metavar="N", type=int, help="with --live: a packet's greatest size, from 15"
    )
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.audio.read import is_audio
    from lungpress.audio.tags import gather
    from lungpress.cli.making import Request, compress
    from lungpress.cli.reviewing import review

    settings = Options(
        kbps=args.kbps,
        snr_db=args.snr,
        band=args.band,
        coding_rate=args.coding_rate,
        tune=args.tune,
        lossless=args.lossless,
    )
    others = {"--live": args.live, "--lossless": args.lossless, "--snr": args.snr is not None}
    if args.keep_findings and (other := next(filter(others.get, others), None)):
        reason = "tries the whole recording at several rates" if args.live else "chooses the quality itself"
        raise LungpressError(f"--keep-findings {reason}, so it takes no {other}. Leave one out.")
    if args.live and settings != Options(kbps=args.kbps, band=args.band):
        raise LungpressError("--live takes no --snr, --lossless, --tune or --coding-rate. Leave one out.")
    if args.max_packet_bytes is not None and not args.live:
        raise LungpressError("Only a live stream has packets. Add --live, or leave out --max-packet-bytes.")
    request = Request(
        settings, not args.no_tags, gather(args.tag), args.live, args.max_packet_bytes, args.keep_findings
    )
    plan = make_plan(args, wanted=is_audio, kind="audio", new_suffix=".lung")
    return carry_out(
        plan, partial(compress, request=request), verb="compressed", review=partial(review, request=request)
    )


def _tag(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    if not name.strip() or not value:
        raise argparse.ArgumentTypeError(f"{text!r} lacks a name or a value. Write it as in PATIENT=104")
    return name.strip(), value


def _span(limits: tuple[float, float]) -> str:
    return f"from {limits[0]} to {limits[1]}"
