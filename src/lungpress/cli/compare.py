"""`lungpress compare`: every codec on the user's own recordings."""

import argparse
import json
import logging
import os
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lungpress.base.errors import LungpressError
from lungpress.base.files import atomic_write
from lungpress.cli.jobs import Job, refuse_existing, refuse_overwriting_inputs
from lungpress.cli.terminal import Exit, Subparsers, as_text, say

if TYPE_CHECKING:
    from lungpress.codecs.base import Codec

MOST_HEARD = 6  # each adds about 4 MB to the page
_KEY = """Means over the first 20 s of each recording, at 4 kHz above 100 Hz. Of several channels, the first
that has sound is used. Rates count whole files.
A higher SNR and a lower mel distance are better. adct is the adaptive DCT coder."""
_ADDED_KEY = """Faint crackles and wheezes were added at {} dB: the share that a matched filter finds
again, and the events a minute that it finds where none was. The last three rows are floors."""


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "compare",
        help="score every codec on your recordings",
        description="Score .lung, adaptive DCT, methods A to D, Opus, MP3, AAC and FLAC, and print a table. "
        + _KEY,
    )
    parser.add_argument(
        "path",
        metavar="PATH",
        type=Path,
        nargs="?",
        help="a recording or a folder (default: synthetic audio)",
    )
    parser.add_argument(
        "--level",
        metavar="DB",
        type=int,
        choices=range(6, 41),
        default=15,
        help="how far the added crackles and wheezes stand out, from 6 to 40 (default: 15, which is faint)",
    )
    parser.add_argument(
        "--no-added-sounds", action="store_true", help="leave that test out, which takes most of the time"
    )
    parser.add_argument("--json", action="store_true", help="print the table as JSON")
    parser.add_argument(
        "-o",
        "--output",
        metavar="PAGE",
        type=Path,
        help=f"also write an HTML page for listening to the first {MOST_HEARD} recordings, with a blind test",
    )
    parser.add_argument("-f", "--force", action="store_true", help="replace a page that exists")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.datasets.manifest import SYNTHETIC_MARKER
    from lungpress.scoring.added_sounds import score_added_sounds
    from lungpress.scoring.codecs import score_codecs, summarise

    logging.getLogger(score_codecs.__module__).setLevel(logging.ERROR)  # what it skips is listed below
    with tempfile.TemporaryDirectory() as scratch:
        paths = _recordings(args.path or _write_synthetic(Path(scratch)))
        synthetic = any((path.parent / SYNTHETIC_MARKER).exists() for path in paths)
        _check_output(args, paths)
        result = score_codecs(_codecs(), {str(path): path for path in paths})
        scored = [path for path in paths if str(path) not in result.skipped]
        backgrounds = [] if args.no_added_sounds else scored
        added = score_added_sounds(_codecs(), backgrounds, level_db=args.level).to_dict("index")
        if backgrounds and not added:
            say("No sounds were added, because no recording lasts a second.")
        if args.output:
            _write_page(args.output, scored, synthetic=synthetic)
    rows = summarise(result.scores)[["codec", "bytes", "kbps", "snr_db", "mel_db"]].to_dict("records")
    count = len(scored)
    if args.json:
        about = {"recordings": count, "synthetic": synthetic, "skipped": result.skipped}
        print(
            json.dumps(
                about | {"codecs": rows, "added_sounds": {"level_db": args.level, "codecs": added}}, indent=2
            )
        )
    else:
        what = f"{count}{' synthetic' * synthetic} recording{'s' * (count != 1)}"
        print(as_text(f"{args.path}: {what}") if args.path else f"{what}. Give a PATH to score your own.")
        print(_table(rows), _KEY, sep="\n")
        if added:
            print(_added_table(added), _ADDED_KEY.format(args.level), sep="\n")
        if not args.output:
            say("Add -o page.html to listen to them.")
    for reason in result.skipped.values():
        say(f"lungpress: {reason}")
    return Exit.FAILED if result.skipped else Exit.DONE


def _check_output(args: argparse.Namespace, paths: list[Path]) -> None:
    if args.output and args.output.is_dir():
        raise LungpressError(f"{args.output}: is a folder. Name a file, such as page.html.")
    refuse_overwriting_inputs([Job(path, args.output) for path in paths])
    if not args.force:
        refuse_existing(args.output)


def _write_page(target: Path, paths: list[Path], *, synthetic: bool) -> None:
    from lungpress.report.html import document
    from lungpress.report.panel import blind_test, listening_panel
    from lungpress.scoring.codecs import load_source

    heard, folder = paths[:MOST_HEARD], os.path.commonpath([path.parent for path in paths])
    names = {str(path.relative_to(folder)): path for path in heard}
    title = f"Every codec on {'synthetic' if synthetic else 'your'} recordings"
    body = (
        f"<h1>{title}</h1><p>{len(heard)} of {len(paths)} recordings. "
        "Each codec gets the first 20 s of one channel, at 4 kHz above 100 Hz.</p>"
    ) + listening_panel(_codecs(), names, load=load_source, after=blind_test(synthetic=synthetic))
    with atomic_write(target) as file:
        file.write(document(title, body))
    say(f"{target}: saved, with the sound of {len(heard)} of {len(paths)} recordings.")


def _write_synthetic(folder: Path) -> Path:
    from lungpress.datasets.demo import Demo

    patients = {"copd_patients": 1, "healthy_patients": 1, "pneumonia_patients": 1}
    Demo.model_validate(patients | {"recordings_per_copd_patient": 1}).write(folder)
    return folder


def _recordings(path: Path) -> list[Path]:
    from lungpress.audio.read import find_audio

    paths = find_audio(path) if path.is_dir() else [path]
    if not paths:
        raise LungpressError(f"{path}: holds no audio files. Check the path.")
    return paths


def _codecs() -> dict[str, "Codec"]:
    from lungpress.codecs.adaptive_dct.codec import AdaptiveDct
    from lungpress.codecs.framework.methods import paper_methods
    from lungpress.codecs.lung_codec import LungCodec
    from lungpress.codecs.standard import Aac, Flac, Mp3, Opus

    return {
        **{f"lung_{kbps}": LungCodec(kbps=kbps) for kbps in (1, 2, 4, 8)},
        "lung_waveform_4": LungCodec(kbps=4, tune="waveform"),
        **{f"adct_{kbps}": AdaptiveDct(kbps) for kbps in (2, 4, 8)},
        **{f"opus_{kbps}": Opus(kbps) for kbps in (6, 8, 16)},
        **{f"mp3_{kbps}": Mp3(kbps) for kbps in (8, 16)},
        "mp3_default_8": Mp3(8, level=None),
        **{f"aac_{kbps}": Aac(kbps) for kbps in (8, 16)},
        "flac": Flac(),
        **{f"method_{name}": method for name, method in paper_methods().items()},
    }


def _table(rows: list[dict[Any, Any]]) -> str:
    from lungpress.scoring.fidelity import SNR_LIMIT_DB

    line = "{:<16}{:>9}{:>9}{:>10}{:>17}\n".format
    table = "\n" + line("codec", "bytes", "kbit/s", "SNR dB", "mel distance dB")
    for row in rows:
        snr = "lossless" if row["snr_db"] >= SNR_LIMIT_DB else f"{row['snr_db']:.1f}"
        table += line(row["codec"], f"{row['bytes']:,.0f}", f"{row['kbps']:.2f}", snr, f"{row['mel_db']:.2f}")
    return table


def _added_table(added: dict[Any, dict[Any, float]]) -> str:
    line = "{:<16}{:>14}{:>17}{:>9}{:>10}\n".format
    table = "\n" + line("codec", "fine crackles", "coarse crackles", "wheezes", "invented")
    for name, row in added.items():
        *shares, invented = row.values()
        table += line(name, *(f"{share:.0%}" for share in shares), f"{invented:.1f}")
    return table
