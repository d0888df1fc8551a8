"""`lungpress classify`: a model's probabilities for audio or `.lung` files."""

import argparse
import json
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lungpress.cli.terminal import Exit, Subparsers, as_text, explain, say
from lungpress.cli.train import CAUTION, describe_data
from lungpress.errors import LungpressError

if TYPE_CHECKING:
    from lungpress.arrays import Array
    from lungpress.classify.model_file import DiseaseModel


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "classify",
        help="give a trained model's probabilities for recordings",
        description="Give each class's probability, as if the classes were equally common. " + CAUTION,
    )
    parser.add_argument("files", metavar="FILE", type=Path, nargs="+", help="audio or .lung files")
    parser.add_argument("--model", type=Path, required=True, help="a file that `lungpress train` wrote")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.classify.model_file import load_model
    from lungpress.parallel import parallel_map

    model = load_model(args.model)
    results = list(parallel_map(partial(_classify, model=model), args.files, label="Classifying"))
    if args.json:
        about = model.model_dump(include={"classes": True, "training": {"data", "synthetic"}, "scores": True})
        print(json.dumps({"model": about, "files": results}, indent=2))
    else:
        print(*map(as_text, _table(model, [result for result in results if "error" not in result])), sep="\n")
    failures = [result["error"] for result in results if "error" in result]
    for failure in failures:
        say(f"lungpress: {failure}")
    say(CAUTION)
    return Exit.FAILED if failures else Exit.DONE


def _classify(path: Path, *, model: "DiseaseModel") -> dict[str, Any]:
    try:
        probabilities = model.probabilities(_read(path))
    except (LungpressError, OSError) as error:
        message = explain(error, name=str(path))
        return {
            "file": str(path),
            "error": message if message.startswith(str(path)) else f"{path}: {message}",
        }
    answer = max(probabilities, key=probabilities.__getitem__)
    return {"file": str(path), "answer": answer, "probabilities": probabilities}


def _read(path: Path) -> "Array":
    from lungpress.audio.read import read_mono
    from lungpress.audio.resample import resample
    from lungpress.classify.features.base import SAMPLE_RATE
    from lungpress.codecs.lung.codec import decode_array
    from lungpress.codecs.lung.container import MAGIC

    with path.open("rb") as file:
        is_lung = file.read(len(MAGIC)) == MAGIC or path.suffix.lower() == ".lung"
    if not is_lung:
        return read_mono(path, sample_rate=SAMPLE_RATE)
    samples, rate, _ = decode_array(path.read_bytes())
    return resample(samples.reshape(len(samples), -1).mean(axis=1), from_hz=rate, to_hz=SAMPLE_RATE)


def _table(model: "DiseaseModel", results: list[dict[str, Any]]) -> list[str]:
    rows = [["file", "answer", *model.classes]]
    rows += [
        [row["file"], row["answer"], *(f"{p:.2f}" for p in row["probabilities"].values())] for row in results
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    return [f"Model trained on {describe_data(model)}.", *lines]
