"""`lungpress classify`: a model's answers for audio or `.lung` files."""

import argparse
import json
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lungpress.base.errors import LungpressError
from lungpress.cli import marks
from lungpress.cli.jobs import Job, describe_skipped, gather_files, refuse_overwriting_inputs
from lungpress.cli.terminal import Exit, Subparsers, aligned, as_text, explain, say
from lungpress.cli.train import NO_DIAGNOSIS

if TYPE_CHECKING:
    from lungpress.examination.results import Examination
    from lungpress.models.disease_model import DiseaseModel

Answer = Callable[[Path, "Examination", marks.Samples], dict[str, Any]]


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "classify",
        help="mark crackles and wheezes, or give your own model's answers",
        description="Mark crackles and wheezes with their times, by the detector that ships or by your own. "
        "With a disease model, give each class's probability, as if the classes were equally common. "
        "A recording that `examine` would have made again gets a notice. " + NO_DIAGNOSIS,
    )
    parser.add_argument(
        "files", metavar="FILE", type=Path, nargs="+", help="audio or .lung files, or folders of them"
    )
    parser.add_argument(
        "--model", type=Path, help="a file that `lungpress train` wrote (default: the detector that ships)"
    )
    parser.add_argument(
        "--channel",
        metavar="N",
        type=int,
        help="the channel to hear, from 1 (default: the first that has sound)",
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    marks.add_options(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.base.parallel import parallel_map
    from lungpress.lung.recording import is_recording
    from lungpress.models.cycles.model import MarkingModel
    from lungpress.models.model_file import load_model
    from lungpress.shipped import DETECTOR_FILE

    roots = [path for path in args.files if path.is_dir()]
    args.files, skipped = gather_files(args.files, is_recording, "audio or .lung")
    args.model = args.model or DETECTOR_FILE
    refuse_overwriting_inputs([Job(args.model, None)])
    model = load_model(args.model)
    answer: Answer
    if isinstance(model, MarkingModel):
        marks.check_outputs(args, roots)
        answer, rows = (
            partial(marks.answer, model=model, folders=marks.folders(args), roots=roots, force=args.force),
            marks.rows,
        )
    elif marks.folders(args):
        raise LungpressError(
            f"{args.model}: is a disease model, which marks no sounds. "
            "For --labels and --spectrogram, leave out --model, or train one with --task cycles."
        )
    else:
        answer, rows = partial(_probabilities, model=model), _rows
    results = list(
        parallel_map(partial(_classify, answer=answer, channel=args.channel), args.files, label="Classifying")
    )
    if args.json:
        fields: Any = {"kind": True, "classes": True, "training": {"data", "synthetic"}, "scores": True}
        print(json.dumps({"model": model.model_dump(include=fields), "files": results}, indent=2))
    elif answered := [result for result in results if "error" not in result]:
        lines = [f"Model trained on {model.training.source}.", *aligned(rows(answered))]
        print(*map(as_text, lines), sep="\n")
    for note in (note for result in results for note in result.get("notes", ())):
        say(f"lungpress: {note}")
    if skipped:
        say(f"{len(results)} files read, {describe_skipped(skipped)}.")
    failures = [result["error"] for result in results if "error" in result]
    for failure in failures:
        say(f"lungpress: {failure}")
    say(NO_DIAGNOSIS)
    return Exit.FAILED if failures else Exit.DONE


def _classify(path: Path, *, answer: Answer, channel: int | None) -> dict[str, Any]:
    """The answer, with what there is to say of the recording: `notes`, and the `channel` out of several."""
    from lungpress.cli.rereading import as_file, read_channel
    from lungpress.examination.whole import examine_blocks
    from lungpress.lung.recording import open_recording

    notes: list[str] = []
    try:
        with as_file(path) as file:
            with open_recording(file, name=str(path), notify=notes.append) as audio:
                examination = examine_blocks(audio.blocks, audio.sample_rate, channel)
            result = answer(path, examination, cache(partial(read_channel, file, examination.channel)))
    except Exception as error:  # whatever it is, the other files go on
        return {"file": str(path), "error": explain(error, name=str(path))}
    notes += [f"{path}: Not usable. {reason}" for reason in examination.reasons]
    for notice in examination.notices:
        if "channels that differ" in notice:
            notice = f"{notice.removeprefix('It ')} Choose another with --channel."
        notes.append(f"{path}: {notice}")
    result |= {"channel": examination.channel} if audio.channels > 1 else {}
    return {"file": str(path), **result} | ({"notes": notes} if notes else {})


def _probabilities(
    path: Path, examination: "Examination", samples: marks.Samples, *, model: "DiseaseModel"
) -> dict[str, Any]:
    probabilities = model.probabilities(samples())
    return {"answer": max(probabilities, key=probabilities.__getitem__), "probabilities": probabilities}


def _rows(results: list[dict[str, Any]]) -> list[list[str]]:
    return [["file", "answer", *results[0]["probabilities"]]] + [
        [row["file"], row["answer"], *(f"{p:.2f}" for p in row["probabilities"].values())] for row in results
    ]
