"""`lungpress train`: a disease model from the user's own labelled recordings."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from lungpress.cli.terminal import Exit, Subparsers, as_text, say
from lungpress.errors import LungpressError

if TYPE_CHECKING:
    from lungpress.classify.model_file import DiseaseModel

CAUTION = "Research software, not a medical device. Scores may not hold for other stethoscopes or clinics."


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "train",
        help="train a disease model on your recordings, and say what it is worth",
        description="Score the default model on patients it never saw, beside trivial guesses. "
        "Then train it on all the recordings and save it. " + CAUTION,
    )
    parser.add_argument(
        "data",
        metavar="DATA",
        type=Path,
        help="a folder with a labels.csv or labels.xlsx of file, patient and label; such a table; "
        "or an unpacked copy of ICBHI or KAUH",
    )
    parser.add_argument("-o", "--output", metavar="MODEL", type=Path, required=True, help="the file to write")
    parser.add_argument(
        "--classes", metavar="LABEL", nargs="+", help="the labels to tell apart (default: all)"
    )
    parser.add_argument("--seed", type=int, default=0, help="of the folds (default: 0)")
    parser.add_argument("-f", "--force", action="store_true", help="replace a model that is already at MODEL")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.classify.model_file import save_model
    from lungpress.datasets.recognise import read_any
    from lungpress.evaluate.training import train_disease_model

    _check(args)
    manifest = read_any(args.data)
    for note in manifest.notes:
        say(note)
    model, notes = train_disease_model(manifest, classes=args.classes, seed=args.seed)
    for note in notes:
        say(note)
    print(*map(as_text, _report(model)), sep="\n")
    save_model(model, args.output)
    say(f"{args.output}: saved. {CAUTION}")
    return Exit.DONE


def _check(args: argparse.Namespace) -> None:
    from lungpress.classify.model_file import FORMAT

    if args.classes and not len(args.classes) == len(set(args.classes)) > 1:
        raise LungpressError("--classes needs two labels or more, each named once.")
    if args.seed < 0:
        raise LungpressError(f"--seed is {args.seed}. Give a whole number from 0.")
    if args.output.is_dir():
        raise LungpressError(f"{args.output}: is a folder. Name a file, such as model.json.")
    if args.output.exists():
        with args.output.open("rb") as file:
            start = file.read(64)
        if start and FORMAT.encode() not in start:  # so never a recording or its labels, even with --force
            raise LungpressError(f"{args.output}: exists and is not a model. Name another file.")
        if not args.force:
            raise LungpressError(f"{args.output}: exists. Name another file, or add --force.")


def describe_data(model: "DiseaseModel") -> str:
    return model.training.data + " (synthetic)" * model.training.synthetic


def _report(model: "DiseaseModel") -> list[str]:
    from lungpress.evaluate.training import CODED_KBPS

    training = model.training
    patients = ", ".join(f"{name} {count}" for name, count in training.patients.items())
    lines = [
        f"{describe_data(model)}: {training.recordings} recordings. Patients: {patients}.",
        f"Scores on unseen patients: {training.folds} folds, averaged over {training.repeats} assignments.",
        "",
        f"{'':<28}{'balanced accuracy (95%)':<26}{'one vote a patient':<21}AUC",
    ]
    for score in model.scores:
        name = score.model.replace("_", " ") + f" at {CODED_KBPS} kbit/s" * (score.audio == "coded")
        interval = f"{score.balanced_accuracy:.2f} ({score.low:.2f} to {score.high:.2f})"
        lines.append(f"{name:<28}{interval:<26}{score.patient_vote:<21.2f}{score.auc:.2f}")
    own, *others = (score for score in model.scores if score.audio == "plain")
    if rivals := [other.model.replace("_", " ") for other in others if other.balanced_accuracy >= own.low]:
        lines += [
            "",
            f"The model is not clearly better than: {', '.join(rivals)}. It may not be hearing the lungs.",
        ]
    return lines
