"""`lungpress player`: write the page that plays `.lung` files in a browser."""

import argparse

from lungpress.cli.jobs import Job, path_or_pipe, refuse_existing, refuse_overwriting_inputs
from lungpress.cli.terminal import Exit, Subparsers, say


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "player",
        help="write a web page that plays .lung files",
        description="Write one self-contained page that plays .lung files, with a spectrogram, and makes "
        "them from WAV, M4A, MP3, FLAC or a microphone. It needs no server and no network.",
        epilog="example: lungpress player -o player.html",
    )
    parser.add_argument(
        "-o", "--output", metavar="PAGE", type=path_or_pipe, required=True, help="an .html file, or -"
    )
    parser.add_argument("-f", "--force", action="store_true", help="replace the page if it exists")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.cli.page import player_page

    refuse_overwriting_inputs([job := Job(None, args.output, args.force)])
    if not args.force:
        refuse_existing(args.output)
    page = player_page()
    with job.output_file() as file:
        file.write(page)
    say(f"{job.target_name}: {len(page):,} bytes. Open it in a browser, and drop recordings on it.")
    return Exit.DONE
