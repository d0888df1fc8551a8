"""`lungpress classify`: a model's answers for audio or `.lung` files."""

import argparse
import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lungpress.base.errors import LungpressError
from lungpress.cli import marks
from lungpress.cli.terminal import Exit, Subparsers, aligned, as_text, explain, say
from lungpress.cli.train import CAUTION

if TYPE_CHECKING:
    from lungpress.base.arrays import Array
    from lungpress.models.disease_model import DiseaseModel

Answer = Callable[[Path, "Array"], dict[str, Any]]


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "classify",
        help="mark crackles and wheezes, or give your own model's answers",
        description="Mark crackles and wheezes with their times, by the detector that ships or by your own. "
        "With a disease model, give each class's probability, as if the classes were equally common. "
        + CAUTION,
    )
    parser.add_argument("files", metavar="FILE", type=Path, nargs="+", help="audio or .lung files")
    parser.add_argument(
        "--model", type=Path, help="a file that `lungpress train` wrote (default: the detector that ships)"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    marks.add_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.base.parallel import parallel_map
    from lungpress.models.cycles.model import MarkingModel
    from lungpress.models.model_file import load_model
    from lungpress.shipped import DETECTOR_FILE

    args.model = args.model or DETECTOR_FILE
    model = load_model(args.model)
    answer: Answer
    if isinstance(model, MarkingModel):
        marks.check_outputs(args)
        answer, rows = partial(marks.answer, model=model, folders=marks.folders(args)), marks.rows
    elif marks.folders(args):
        raise LungpressError(
            f"{args.model}: is a disease model, which marks no sounds. "
            "For --labels and --spectrogram, leave out --model, or train one with --task cycles."
        )
    else:
        answer, rows = partial(_probabilities, model=model), _rows
    results = list(parallel_map(partial(_classify, answer=answer), args.files, label="Classifying"))
    if args.json:
        fields: Any = {"kind": True, "classes": True, "training": {"data", "synthetic"}, "scores": True}
        print(json.dumps({"model": model.model_dump(include=fields), "files": results}, indent=2))
    elif answered := [result for result in results if "error" not in result]:
        lines = [f"Model trained on {model.training.source}.", *aligned(rows(answered))]
        print(*map(as_text, lines), sep="\n")
    failures = [result["error"] for result in results if "error" in result]
    for failure in failures:
        say(f"lungpress: {failure}")
    say(CAUTION)
    return Exit.FAILED if failures else Exit.DONE


def _classify(path: Path, *, answer: Answer) -> dict[str, Any]:
    try:
        return {"file": str(path), **answer(path, _read(path))}
    except (LungpressError, OSError) as error:
        message = explain(error)
        return {
            "file": str(path),
            "error": message if message.startswith(str(path)) else f"{path}: {message}",
        }


def _probabilities(path: Path, samples: "Array", *, model: "DiseaseModel") -> dict[str, Any]:
    probabilities = model.probabilities(samples)
    return {"answer": max(probabilities, key=probabilities.__getitem__), "probabilities": probabilities}


def _read(path: Path) -> "Array":
    from lungpress.audio.read import read_mono, to_mono
    from lungpress.lung.container import MAGIC
    from lungpress.lung.whole import decode_array
    from lungpress.models.features.base import SAMPLE_RATE

    with path.open("rb") as file:
        is_lung = file.read(len(MAGIC)) == MAGIC or path.suffix.lower() == ".lung"
    if not is_lung:
        return read_mono(path, sample_rate=SAMPLE_RATE)
    samples, rate, _ = decode_array(path.read_bytes())
    return to_mono(path, samples, from_hz=rate, to_hz=SAMPLE_RATE)


def _rows(results: list[dict[str, Any]]) -> list[list[str]]:
    return [["file", "answer", *results[0]["probabilities"]]] + [
        [row["file"], row["answer"], *(f"{p:.2f}" for p in row["probabilities"].values())] for row in results
    ]
