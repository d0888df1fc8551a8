"""`lungpress train`: a disease model or a detector from the user's own labelled recordings."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from lungpress.base.errors import LungpressError
from lungpress.base.files import find_files
from lungpress.cli.jobs import Job, refuse_overwriting_inputs
from lungpress.cli.terminal import Exit, Subparsers, as_text, say

if TYPE_CHECKING:
    from lungpress.models.cycles.model import CycleModel
    from lungpress.models.disease_model import DiseaseModel

CAUTION = "Research software, not a medical device. Scores may not hold for other stethoscopes or clinics."
NO_DIAGNOSIS = f"This is not a diagnosis. {CAUTION}"


def add_parser(subparsers: Subparsers) -> None:
    parser = subparsers.add_parser(
        "train",
        help="train a model on your recordings, and say what it is worth",
        description="Score a model on patients it never saw, beside trivial guesses. Then train it on all "
        "the recordings and save it. " + CAUTION,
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
        "--task",
        choices=("disease", "cycles"),
        default="disease",
        help="learn each recording's label, or the crackles and wheezes of annotated breathing cycles, "
        "with a logistic detector that is weaker than the one that ships (default: disease)",
    )
    parser.add_argument(
        "--classes", metavar="LABEL", nargs="+", help="the labels to tell apart (default: all)"
    )
    parser.add_argument("--seed", type=int, default=0, help="of the folds (default: 0)")
    parser.add_argument("-f", "--force", action="store_true", help="replace a model that is already at MODEL")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from lungpress.datasets.recognise import read_any
    from lungpress.models.model_file import StoredModel, save_model
    from lungpress.scoring.training import train_cycle_model, train_disease_model

    _check(args)
    manifest = read_any(args.data)
    for note in manifest.notes:
        say(note)
    model: StoredModel
    if args.task == "cycles":
        model, notes = train_cycle_model(manifest, seed=args.seed)
        lines = _cycle_report(model)
    else:
        model, notes = train_disease_model(manifest, classes=args.classes, seed=args.seed)
        lines = _disease_report(model)
    for note in notes:
        say(note)
    print(*map(as_text, lines), sep="\n")
    Job(None, args.output, args.force).write_by(lambda path: save_model(model, path))
    say(f"{args.output}: saved. {CAUTION}")
    return Exit.DONE


def _check(args: argparse.Namespace) -> None:
    from lungpress.trained import refuse_other_file

    if args.classes and not len(args.classes) == len(set(args.classes)) > 1:
        raise LungpressError("--classes needs two labels or more, each named once.")
    if args.classes and args.task == "cycles":
        raise LungpressError("--classes chooses diseases. Leave it out with --task cycles.")
    if args.seed < 0:
        raise LungpressError(f"--seed is {args.seed}. Give a whole number from 0.")
    refuse_other_file(args.output)
    refuse_overwriting_inputs([Job(path, args.output) for path in _inputs(args.data)])
    if args.output.exists() and not args.force:
        raise LungpressError(f"{args.output}: exists. Name another file, or add --force.")


def _inputs(data: Path) -> list[Path]:
    """The table, the recordings, and the annotations that are named after them."""
    from lungpress.audio.read import AUDIO_SUFFIXES

    files = find_files(data)
    stems = {path.stem for path in files if path.suffix.lower() in AUDIO_SUFFIXES} | {"labels"}
    return [data, *(path for path in files if path.stem in stems)]


def _cycle_report(model: "CycleModel") -> list[str]:
    training, scores = model.training, model.scores
    cycles = ", ".join(f"{name} {count}" for name, count in training.cycles.items())
    lines = [
        f"{training.source}: {training.recordings} recordings of {training.patients} patients. "
        f"Cycles: {cycles}.",
        f"Scores on unseen patients, in percent: {training.folds} folds.",
        "",
        f"ICBHI score (95%)  {scores.score:.1f} ({scores.score_low:.1f} to {scores.score_high:.1f}); "
        'always answering "normal" gets 50.0',
        *(
            f"{name.replace('_', ' '):<19}{getattr(scores, name):.1f}"
            for name in ("specificity", "sensitivity", "crackle_recall", "wheeze_recall")
        ),
    ]
    return lines + ["", "The detector is not clearly better than that guess."] * (scores.score_low <= 50)


def _disease_report(model: "DiseaseModel") -> list[str]:
    from lungpress.scoring.training import CODED_KBPS

    training = model.training
    patients = ", ".join(f"{name} {count}" for name, count in training.patients.items())
    lines = [
        f"{training.source}: {training.recordings} recordings. Patients: {patients}.",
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
