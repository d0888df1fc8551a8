"""`lungpress compare`: every codec on the user's own recordings."""

import argparse
import json
import os
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lungpress.base.errors import LungpressError
from lungpress.cli.jobs import Job, refuse_existing, refuse_overwriting_inputs
from lungpress.cli.terminal import Exit, Subparsers, as_text, say

if TYPE_CHECKING:
    from lungpress.bench.trials import Results
    from lungpress.codecs.base import Codec

MOST_HEARD = 6  # each adds about 4 MB to the page
_KEY = """Means over the first 20 s of each recording, at 4 kHz above 100 Hz. Of several channels, the first
that has sound is used. Rates count whole files.
A higher SNR and a lower mel distance are better. adct is the adaptive DCT coder."""
_REMOVED_KEY = """What was removed before scoring: the median delay and gain, and the share of files inverted.
For a codec that keeps no phase, read the mel distance and the sounds kept by energy, not the SNR."""
_ADDED_KEY = """Faint sounds were added at {} dB: pops and fine crackles in runs in the breath, then single
crackles and wheezes. Each cell is the share that a matched filter finds again and, in brackets, the share
found by energy, whatever its phase. Invented: events a minute where none was. The last rows are floors."""
_KINDS = {"run_pop": "pop runs", "run_fine": "fine runs", "fine": "fine crackles"}
_KINDS |= {"coarse": "coarse crackles", "wheeze": "wheezes"}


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
        "--codec",
        nargs=3,
        metavar=("NAME", "ENCODE", "DECODE"),
        action="append",
        default=[],
        help="add an outside codec; may be repeated. ENCODE turns a WAV file into any bytes, and DECODE "
        "turns those into audio. Each is a command with {in} and {out}, run without a shell",
    )
    parser.add_argument(
        "--timeout",
        metavar="SECONDS",
        type=float,
        default=60,
        help="for each run of ENCODE or DECODE (default: 60)",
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
    from lungpress.bench.comparison import audio_files, score
    from lungpress.datasets.manifest import SYNTHETIC_MARKER

    codecs = _codecs(args.codec, args.timeout)
    with tempfile.TemporaryDirectory() as scratch:
        paths = audio_files(args.path or _write_synthetic(Path(scratch)))
        synthetic = any((path.parent / SYNTHETIC_MARKER).exists() for path in paths)
        _check_output(args, paths)
        level_db = None if args.no_added_sounds else args.level
        found = score({str(path): path for path in paths}, codecs, level_db=level_db)
        scored = [path for path in paths if str(path) not in found.skipped]
        if args.output:
            working = {name: codec for name, codec in codecs.items() if name not in found.failures}
            _write_page(args, working, scored, synthetic=synthetic)
    result = {"recordings": len(scored), "synthetic": synthetic, **_result(found, args.level)}
    if not args.no_added_sounds and not result["added_sounds"]["codecs"]:
        say("No sounds were added, because no recording lasts a second.")
    if args.json:
        print(json.dumps(result, indent=2))
    else:
        what = f"{len(scored)}{' synthetic' * synthetic} recording{'s' * (len(scored) != 1)}"
        print(as_text(f"{args.path}: {what}") if args.path else f"{what}. Give a PATH to score your own.")
        _print(result)
        if not args.output:
            say("Add -o page.html to listen to them.")
    for note in found.notes:
        say(f"lungpress: {note}")
    return Exit.FAILED if found.notes else Exit.DONE


def _result(found: "Results", level_db: int) -> dict[str, Any]:
    from lungpress.bench.added import COUNT_COLUMNS, shares
    from lungpress.bench.judges import fidelity_scores
    from lungpress.bench.trials import removed_table
    from lungpress.scoring.added_sounds import KINDS, RUNS, SOUNDS
    from lungpress.scoring.codecs import summarise

    counts = found.table(COUNT_COLUMNS)

    def kept(column: str, names: list[str]) -> dict[str, Any]:
        rows = (
            shares(counts, column)[names].dropna(axis="columns", how="all").to_dict("index")
            if len(counts)
            else {}
        )
        return {"level_db": level_db, "codecs": rows}

    means = summarise(fidelity_scores(found))
    return {
        "skipped": found.skipped,
        "codecs": means[["codec", "bytes", "kbps", "snr_db", "mel_db"]].to_dict("records"),
        "added_sounds": kept("kept", [*SOUNDS, "invented"]),
        "crackle_runs": kept("kept", list(RUNS)),
        "by_energy": kept("kept_by_energy", KINDS),
        "removed": removed_table(found.trips).set_index("codec").to_dict("index"),
        "failed": {codec: f"{name}: {why}" for codec, (name, why) in found.failures.items()},
    }


def _check_output(args: argparse.Namespace, paths: list[Path]) -> None:
    if args.output and args.output.is_dir():
        raise LungpressError(f"{args.output}: is a folder. Name a file, such as page.html.")
    refuse_overwriting_inputs([Job(path, args.output) for path in paths])
    if not args.force:
        refuse_existing(args.output)


def _write_page(
    args: argparse.Namespace, codecs: dict[str, "Codec"], paths: list[Path], *, synthetic: bool
) -> None:
    from lungpress.bench.comparison import load_source
    from lungpress.report.html import document
    from lungpress.report.panel import blind_test, listening_panel

    heard, folder = paths[:MOST_HEARD], os.path.commonpath([path.parent for path in paths])
    names = {str(path.relative_to(folder)): path for path in heard}
    title = f"Every codec on {'synthetic' if synthetic else 'your'} recordings"
    body = (
        f"<h1>{title}</h1><p>{len(heard)} of {len(paths)} recordings. "
        "Each codec gets the first 20 s of one channel, at 4 kHz above 100 Hz.</p>"
    ) + listening_panel(codecs, names, load=load_source, after=blind_test(synthetic=synthetic))
    with Job(None, args.output, force=args.force).output_file() as file:
        file.write(document(title, body))
    say(f"{args.output}: saved, with the sound of {len(heard)} of {len(paths)} recordings.")


def _write_synthetic(folder: Path) -> Path:
    from lungpress.datasets.demo import Demo

    patients = {"copd_patients": 1, "healthy_patients": 1, "pneumonia_patients": 1}
    Demo.model_validate(patients | {"recordings_per_copd_patient": 1}).write(folder)
    return folder


def _codecs(outside: list[list[str]], timeout_seconds: float) -> dict[str, "Codec"]:
    from lungpress.bench.command import Command
    from lungpress.bench.comparison import built_in_codecs
    from lungpress.bench.floors import FLOORS

    codecs = built_in_codecs()
    for name, encode, decode in outside:
        if not name.strip() or name in codecs or name in FLOORS:
            raise LungpressError(f"--codec {name!r}: that name is empty or taken. Choose another.")
        try:
            codecs[name] = Command(encode, decode, timeout_seconds)
        except LungpressError as error:
            raise LungpressError(f"--codec {name}: {error}") from error
    return codecs


def _print(result: dict[str, Any]) -> None:
    from lungpress.scoring.fidelity import SNR_LIMIT_DB

    rows = {
        row["codec"]: [
            f"{row['bytes']:,.0f}",
            f"{row['kbps']:.2f}",
            "lossless" if row["snr_db"] >= SNR_LIMIT_DB else f"{row['snr_db']:.1f}",
            f"{row['mel_db']:.2f}",
        ]
        for row in result["codecs"]
    }
    failed = {name: f"failed on {why}" for name, why in result["failed"].items()}
    _print_table(["bytes", "kbit/s", "SNR dB", "mel distance dB"], rows, _KEY, failed)
    removed = {
        name: [
            f"{row['delay_ms']:.2f}",
            f"{row['gain_db']:+.2f}",
            f"{row['inverted']:.0%}",
            "kept" if row["keeps_phase"] >= 0.5 else "not kept",
        ]
        for name, row in result["removed"].items()
        if row["delay_ms"] or row["gain_db"] or row["inverted"] or row["keeps_phase"] < 0.5
    }
    if removed:
        _print_table(["delay ms", "gain dB", "inverted", "phase"], removed, _REMOVED_KEY, {})
    if added := result["added_sounds"]["codecs"]:
        rows = {}
        for name, single in added.items():
            matched, energy = (
                single | result["crackle_runs"]["codecs"][name],
                result["by_energy"]["codecs"][name],
            )
            rows[name] = [
                f"{matched[kind]:.0%} ({energy[kind]:4.0%})" if kind in matched else "-" for kind in _KINDS
            ] + [f"{single['invented']:.1f}"]
        _print_table(
            [*_KINDS.values(), "invented"], rows, _ADDED_KEY.format(result["added_sounds"]["level_db"]), {}
        )


def _print_table(headings: list[str], rows: dict[str, list[str]], key: str, others: dict[str, str]) -> None:
    """`others` are rows with words in place of figures."""
    widths = [max(map(len, column)) + 3 for column in zip(headings, *rows.values(), strict=True)]
    lines = [
        (name, "".join(map(str.rjust, cells, widths))) for name, cells in [("codec", headings), *rows.items()]
    ]
    lines += [(name, f"   {words}") for name, words in others.items()]
    left = max(len(name) for name, _ in lines)
    print("", *(as_text(name.ljust(left) + rest) for name, rest in lines), "", key, sep="\n")
