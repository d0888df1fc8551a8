"""The report on our own studies of disease: unseen patients, confounds and another hospital."""

from collections.abc import Iterator

import pandas as pd

from lungpress.datasets.examples import CODED, PLAIN
from lungpress.datasets.tasks import in_any_task, patients_by_class
from lungpress.models import baselines
from lungpress.models.default_model import DEFAULT_MODEL
from lungpress.report.confusions import CELL_COLUMNS, HOW_TO_READ, confusion_cells, confusion_figure
from lungpress.report.markdown import interval_words, select, text, with_interval
from lungpress.report.page import Page
from lungpress.scoring.cross_validation import KEYS
from lungpress.scoring.scores import confusion
from lungpress.studies.disease import figures, tables
from lungpress.studies.disease.gathered import NAMES, Predictions, model_name
from lungpress.studies.disease.keys import DEVICE_TASK, PROBE
from lungpress.studies.disease.summary import record
from lungpress.workspace.artifacts import Workspace


def write_default_model(work: Workspace, page: Page) -> Iterator[str]:
    if not work.tasks:
        return
    found, study = Predictions.load(work, "default_model"), work.parameters["classify"]
    page.tables["disease"] = pd.concat([page.tables.get("disease"), found.scores], ignore_index=True)
    scores = select(found.scores, split="patient_split")
    main = select(scores[scores["model"].isin([DEFAULT_MODEL, *baselines.NAMES])], audio=PLAIN)
    for name, rows in main.groupby("model", sort=False):
        record(page, str(name), rows)
    record(page, f"{DEFAULT_MODEL}_coded", select(scores, model=DEFAULT_MODEL, audio=CODED))

    yield page.heading("Disease, on patients the model never saw")
    yield (
        f"The default model under the patient split, beside guesses that never hear the recording: "
        f"{study['folds']} folds, and means over {study['repeats']} ways of dealing them."
    )
    caption = "The default model and the guesses on unseen patients. Bars are 95% intervals over patients."
    yield (plot := page.figure("guesses", caption, figures.guess_figure, work.tasks, main))
    _answer(work, page, select(main, task=next(iter(work.tasks))), plot)
    coded_kbps = (work.parameters["features"]["codec"] or {}).get("kbps")
    for task, classes in work.tasks.items():
        title, rows = " / ".join(classes), tables.named(select(scores, task=task), coded_kbps=coded_kbps)
        yield f"### {text(title)}"
        yield tables.patient_counts(patients_by_class(in_any_task(work.manifest, work.tasks), classes))
        yield page.table(
            f"{task}_default_model", f"{title}, on unseen patients", rows, tables.PATIENT_COLUMNS
        )
        keys = {"task": task, "split": "patient_split", "model": DEFAULT_MODEL}
        yield tables.ingredients([fit for fit in found.details if keys.items() <= fit.items()])
        yield _confusions(found, page, task, classes)


def write_confounds(work: Workspace, page: Page) -> Iterator[str]:
    if not work.tasks:
        return
    scores, ages, patients = (
        work.result("confounds", key, text=KEYS) for key in ("scores", "ages", "patients")
    )
    page.tables |= {"confounds": scores, "ages": ages}
    titles = {task: " / ".join(classes) for task, classes in work.tasks.items()} | {
        DEVICE_TASK: "Stethoscope"
    }
    narrowed = [task for task in scores["task"].unique() if task not in titles]
    for name in narrowed:
        task = max((each for each in work.tasks if name.startswith(f"{each} on ")), key=len)
        titles[name] = titles[task] + name.removeprefix(task)

    yield page.heading("Stethoscope and age")
    yield (
        "A feature set that tells the stethoscope or the patient's age can seem to tell disease. Each is "
        "given to one logistic regression, scored by balanced accuracy under the patient split, and to a "
        "ridge regression of age."
    )
    if DEVICE_TASK in patients:
        counts = tables.patient_counts(patients[DEVICE_TASK])
        yield f"The stethoscope is predicted within the commonest diagnosis. {counts}"
    rows, columns = tables.feature_set_table(select(scores, model=PROBE), ages, patients, titles)
    yield page.table("confounds", "What each feature set tells", rows, columns)
    for name in narrowed:
        rows = tables.named(select(scores[scores["model"] != PROBE], task=name, audio=PLAIN))
        yield f"### {text(titles[name])} alone"
        yield tables.patient_counts(patients[name])
        yield page.table(name, f"{titles[name]} alone", rows, tables.PATIENT_COLUMNS)


def write_external(work: Workspace, page: Page) -> Iterator[str]:
    if not work.has("external", "scores"):
        return
    scores = page.tables["external"] = work.result("external", "scores", text=NAMES)
    yield page.heading("Another hospital")
    yield "Models are trained on one data set and scored on another hospital's."
    ours = select(scores, task=scores["task"].iloc[0], model=DEFAULT_MODEL)
    yield " ".join(
        f"Trained on {text(row['trained_on'])} and scored on {text(row['scored_on'])}, the default model has "
        f"an AUC of {interval_words(row['auc'], row['auc_low'], row['auc_high'])} for "
        f"{text(' / '.join(work.tasks[row['task']]))}."
        for row in ours.to_dict("records")
    )
    for (home, away, task), rows in scores.groupby(["trained_on", "scored_on", "task"], sort=False):
        title = f"{' / '.join(work.tasks[task])}: trained on {home}, scored on {away}"
        yield f"### {text(title)}"
        yield f"Patients scored: {text(rows['patients'].iloc[0])}."
        rows = tables.named(rows).assign(area=with_interval(rows, "auc", "auc_low", "auc_high"))
        columns = {"Model": "name", "AUC (95%)": "area", "Balanced accuracy (95%)": "balanced"}
        vote = {"One vote a patient": ("patient_vote", ".2f")}
        yield page.table(f"{task}_from_{home}", title, rows, {**columns, **vote})


def _confusions(found: Predictions, page: Page, task: str, classes: list[str]) -> str:
    predictions = select(found.predictions, task=task, split="patient_split", audio=PLAIN)
    matrices = {
        f"{model_name(model)}, patient split": confusion(rows, classes) / rows["repeat"].nunique()
        for model in (DEFAULT_MODEL, "device_only")
        if len(rows := select(predictions, model=model))
    }
    cells = confusion_cells({f"{task}, {title}": each for title, each in matrices.items()}, classes)
    page.plot(
        "confusion_disease", pd.concat([page.plots.get("confusion_disease"), cells]), columns=CELL_COLUMNS
    )
    caption = f"{' / '.join(classes)}: mean counts over the ways of dealing the folds. {HOW_TO_READ}"
    return page.figure(f"confusion_{task}_default", caption, confusion_figure, matrices, classes, "Diagnosis")


def _answer(work: Workspace, page: Page, scores: pd.DataFrame, plot: str) -> None:
    ours, classes = select(scores, model=DEFAULT_MODEL).iloc[0], next(iter(work.tasks.values()))
    guess = scores[scores["model"] != DEFAULT_MODEL].sort_values("balanced_accuracy", kind="stable").iloc[-1]
    page.brief["disease"] = round(ours["balanced_accuracy"], 3)
    page.brief["best_guess"] = round(guess["balanced_accuracy"], 3)
    clear = ours["low"] > guess["balanced_accuracy"]
    page.answer(
        f"Can a model tell {' / '.join(classes)} in patients that it never heard?",
        f"The default model has a balanced accuracy of "
        f"{interval_words(ours['balanced_accuracy'], ours['low'], ours['high'])}, where chance is "
        f"{1 / len(classes):.2f}.",
        catch=f"The best guess that never hears the recording ({model_name(guess['model']).lower()}) gets "
        f"{guess['balanced_accuracy']:.2f}"
        + (", and these are one data set's patients." if clear else ", so this is no evidence about lungs."),
        figure=plot,
        priority=65,
    )
