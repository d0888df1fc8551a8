"""`lungpress info`: what a `.lung` file holds."""

import argparse
import json
from dataclasses import asdict
from typing import TYPE_CHECKING

from lungpress.base.errors import LungpressError
from lungpress.cli.jobs import STANDARD_INPUT, open_input, path_or_pipe
from lungpress.cli.terminal import Exit, Subparsers, as_text

if TYPE_CHECKING:
    from lungpress.lung.description import Info


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "info",
        help="describe a .lung file and check it for damage",
        description="Check every block of a .lung file, and say what it holds, with its band and tags.",
    )
    parser.add_argument(
        "file", metavar="FILE", type=path_or_pipe, help="a .lung file, or - for standard input"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.lung.description import read_info

    name = as_text(str(args.file or STANDARD_INPUT))
    with open_input(args.file) as file:
        try:
            info = read_info(file)
        except LungpressError as error:
            raise LungpressError(f"{name}: {error}") from error
    if args.json:
        print(json.dumps(asdict(info), indent=2))
        return Exit.DONE
    coding = f"lossless, {info.depth} bits" if info.lossless else f"coded at {info.coding_rate:,} Hz"
    rows = {
        "file": name,
        "duration": f"{info.seconds:,.3f} s ({info.frames:,} frames)",
        "sample rate": f"{info.sample_rate:,} Hz",
        "channels": info.channels,
        "band kept": describe_band(info),
        "size": describe_size(info),
        "packets" if info.live else "blocks": f"{info.blocks:,}, all intact",
        "format": f"version {info.version}, {'live, ' * info.live}{coding}",
    }
    tags = [("tag", as_text(f"{key}={value}")) for key, value in info.tags.items()]
    print(*(f"{label:<13}{value}" for label, value in [*rows.items(), *tags]), sep="\n")
    return Exit.DONE


def describe_size(info: "Info") -> str:
    return f"{info.bytes:,} bytes, {info.kbps:.2f} kbit/s a channel"


def describe_band(info: "Info") -> str:
    return f"{info.band} ({info.low_hz:g} to {info.high_hz:,g} Hz)"
