"""One run's report: a Markdown page, its figures and its tables."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lungpress.report import codecs, cycles
from lungpress.report.headline import headline_table
from lungpress.report.markdown import SYNTHETIC, table, text
from lungpress.report.results import Results
from lungpress.scoring.codecs import summarise, summarise_bands
from lungpress.studies.adaptive_dct import section as adaptive_dct
from lungpress.studies.disease import figures as disease_figures
from lungpress.studies.disease import paper as papers
from lungpress.studies.disease import tables as disease
from lungpress.studies.framework import section as reconstruction
from lungpress.studies.survival import section as integrity
from lungpress.studies.survival.agreement import WANTED_AGREEMENT, lowest_rates
from lungpress.studies.survival.answers import CYCLES

BAND_FIGURE_CODECS = ("lung_2", "lung_8", "adct_8", "opus_8", "mp3_8", "aac_8")


@dataclass
class Page:
    """`markdown` links to `<plots>/<name>.png` for each of `figures`, and to the manual's pages in `docs`."""

    results: Results
    plots: str
    docs: str
    figures: dict[str, Callable[[], Figure]] = field(default_factory=dict)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    markdown: str = ""

    def __post_init__(self) -> None:
        sections = [self._data, self._headline, self._integrity, self._codecs, self._adaptive_dct]
        sections += [self._reconstruction, self._detector, self._cnn]
        sections += [self._patient_split, self._confounds, self._external, self._paper_split, self._notes]
        self.markdown = "\n\n".join(block for section in sections for block in section()) + "\n"

    def _figure(self, name: str, caption: str, draw: Callable[..., Figure], *arguments: Any) -> str:
        name = "".join(letter if letter.isalnum() else "_" for letter in name)
        self.figures[name] = partial(draw, *arguments)
        return f"![{caption}]({self.plots}/{name}.png)"

    def _heading(self, title: str) -> str:
        return f"## {title}" + SYNTHETIC * self.results.manifest.synthetic

    def _data(self) -> Iterator[str]:
        manifest = self.results.manifest
        yield f"# Results on {text(manifest.source)}"
        if manifest.synthetic:
            yield (
                "**These recordings are synthetic. The figures test the pipeline, "
                "and say nothing about lungs.**"
            )
        yield (
            f"{len(manifest.recordings)} recordings of {manifest.recordings['patient'].nunique()} patients. "
            f"Before you quote a figure, read [which scores to believe]({self.docs}/believing-scores.md). "
            "The last section lists anything that was skipped."
        )

    def _headline(self) -> Iterator[str]:
        yield self._heading("Headline figures")
        yield table(headline_table(self.results), {"Figure": "figure", "Ours": "ours", "Beside it": "beside"})

    def _notes(self) -> Iterator[str]:
        if notes := dict.fromkeys([*self.results.manifest.notes, *self.results.notes]):
            yield self._heading("What was skipped or left out")
            yield "\n".join(f"- {text(note)}" for note in notes)

    def _integrity(self) -> Iterator[str]:
        rows, tasks = self.results.integrity, self.results.tasks
        self.tables |= {"integrity": rows, "lowest_rates": lowest_rates(rows)}
        questions = [name for name in (CYCLES, *tasks) if name in set(rows["question"])]
        yield self._heading("Diagnostic integrity")
        yield (
            "Held-out recordings pass through each codec, and models trained on uncompressed audio answer "
            "before and after. This is agreement of models, not of clinicians "
            f"([method]({self.docs}/integrity.md)). Intervals are 95%, over patients."
        )
        if CYCLES in questions:
            yield self._figure("integrity", "Answers kept against rate", integrity.agreement_figure, rows)
            yield self._figure("integrity_cycles", "Detection against rate", integrity.cycle_figure, rows)
        if set(questions) & set(tasks):
            yield self._figure(
                "integrity_disease", "Disease against rate", integrity.disease_figure, rows, tasks
            )
        yield (
            f"The lowest rate in kbit/s from which each codec keeps {WANTED_AGREEMENT:.0%} of the answers. "
            "In brackets, the rate from which the whole interval does."
        )
        yield integrity.lowest_table(rows, tasks)
        for question in questions:
            yield from integrity.question_section(rows, question, tasks)

    def _detector(self) -> Iterator[str]:
        if (answers := self.results.detector) is None:
            return
        scores = self.tables["detector"] = cycles.detector_table(answers)
        yield self._heading("The default detector of crackles and wheezes")
        yield f"Trained and chosen on the training half; in per cent ([method]({self.docs}/cycles.md))."
        yield cycles.score_table(scores, {"Scored on": "scored"})
        yield self._figure("detector", "The detector's confusion matrices", cycles.detector_figure, answers)

    def _cnn(self) -> Iterator[str]:
        if self.results.cnn is None:
            return
        answers, epochs = self.results.cnn
        runs, classes = cycles.cnn_table(answers, epochs), cycles.cnn_class_table(answers)
        self.tables |= {"cnn": runs, "cnn_classes": classes, "cnn_epochs": epochs}
        yield self._heading("The MFCC report's CNN")
        yield (
            "Under random cycles, the test patients also train, so those scores are only for comparison. "
            f"Always answering “normal” has an ICBHI score of 50 ([method]({self.docs}/cycles.md#the-cnn))."
        )
        yield from cycles.cnn_section(runs, classes)
        yield self._figure(
            "cnn_confusion", "The CNN's confusion matrices", cycles.cnn_confusion_figure, answers
        )
        yield self._figure("cnn_epochs", "The CNN's training", cycles.cnn_epoch_figure, epochs)

    def _codecs(self) -> Iterator[str]:
        scores, bands = self.results.codec_scores, self.results.codec_bands
        means = self.tables["codecs"] = summarise(scores)
        self.tables["codec_bands"] = summarise_bands(bands)
        yield self._heading("Codecs")
        yield (
            f"Means over {means['recordings'].iloc[0]} recordings, with the rate counted from whole files "
            f"([method]({self.docs}/comparing-codecs.md))."
        )
        yield self._figure("rate_distortion", "Fidelity against rate", codecs.rate_distortion_figure, scores)
        columns = {
            "kbit/s": ("kbps", ".2f"),
            "SNR, dB": ("snr_db", ".1f"),
            "Mel distance, dB": ("mel_db", ".2f"),
        }
        yield table(means, {"Codec": "codec", **columns})
        shown = [name for name in BAND_FIGURE_CODECS if name in set(means["codec"])] or None
        yield self._figure(
            "codec_bands", "Errors band by band", partial(codecs.band_figure, codecs=shown), bands
        )

    def _adaptive_dct(self) -> Iterator[str]:
        if self.results.adaptive_dct is None:
            return
        scores, allocations = self.results.adaptive_dct
        rows = self.tables["adaptive_dct"] = adaptive_dct.paper_table(scores)
        yield self._heading("Adaptive DCT")
        yield (
            "The paper's three experiments on the tracheal recordings, at its 1.56 bits a sample. Its own "
            "recordings are not public, so compare the gains rather than the levels "
            f"([method]({self.docs}/adaptive-dct.md))."
        )
        decibels = {
            "SNR, dB": "snr_db",
            "Deviation": "snr_sd_db",
            "Paper's SNR": "paper_snr_db",
            "Gain over variance": "gain_db",
            "Paper's gain": "paper_gain_db",
        }
        sizes = {
            "Subjects": ("subjects", "d"),
            "Frames, kbit/s": ("frame_kbps", ".2f"),
            "File, kbit/s": ("kbps", ".2f"),
        }
        yield table(
            rows, {"Allocation": "method", **sizes, **{key: (name, ".1f") for key, name in decibels.items()}}
        )
        yield self._figure("adaptive_dct_snr", "SNR against rate", adaptive_dct.snr_figure, scores)
        yield self._figure(
            "adaptive_dct_bits", "The two allocations", adaptive_dct.allocation_figure, allocations
        )

    def _reconstruction(self) -> Iterator[str]:
        methods = self.results.reconstructions
        rows = self.tables["reconstruction"] = reconstruction.method_table(methods)
        yield self._heading("Methods A to D")
        yield (
            f"{rows['clips'].iloc[0]:,.0f} clips, each rebuilt from its payload alone. "
            "Sending nothing scores an MSE of "
            f"{rows['silence_mse'].iloc[0]:.4f}. The features cannot rebuild a clip; the bytes can. "
            "The papers' "
            f"figures are for ICBHI ([why ours differ]({self.docs}/framework.md#why-our-figures-differ))."
        )
        sizes = {
            "Features": ("features", ",.0f"),
            "Bytes": ("bytes", ",.0f"),
            "Of 16-bit audio": ("share_of_pcm", ".0%"),
        }
        errors = {
            heading: (column, ".4f")
            for name in ("min", "mean", "median", "max")
            for heading, column in ((f"MSE {name}", name), (f"2024 {name}", f"paper_{name}"))
        }
        yield table(rows, {"Method": "method", **sizes, "Correlation": ("correlation", ".3f"), **errors})
        if papers.METHOD in methods:
            yield "Method B, beside the 2023 paper's table 2:"
            names = {
                "MSE": "mse",
                "2023 MSE": "paper_mse",
                "Correlation": "correlation",
                "2023 correlation": "paper_correlation",
            }
            rows = reconstruction.method_b_table(methods[papers.METHOD])
            yield table(
                rows, {"Statistic": "statistic", **{key: (name, ".4g") for key, name in names.items()}}
            )
        yield self._figure("mse", "MSE of each method", reconstruction.mse_figure, methods)
        for name, method in methods.items():
            yield self._figure(
                f"waveforms_{name}", "Original and rebuilt", reconstruction.waveform_figure, name, method
            )

    def _patient_split(self) -> Iterator[str]:
        results = self.results
        self.tables["disease"] = results.scores
        yield self._heading("Disease, on patients the model never saw")
        yield (
            f"{results.study.folds} folds of whole patients. "
            "The default model and the baselines are means over "
            f"{results.study.repeats} fold assignments. Intervals come from resampling patients."
        )
        for task, classes in results.tasks.items():
            yield f"### {text(' / '.join(classes))}"
            yield from disease.patient_split_section(results, task)
            yield self._figure(
                f"confusion_{task}", "Confusion matrices", disease_figures.confusion_figure, results, task
            )

    def _confounds(self) -> Iterator[str]:
        self.tables["confounds"] = self.results.confounds.scores
        self.tables["ages"] = self.results.confounds.ages
        yield self._heading("Stethoscope and age")
        yield (
            "Balanced accuracy of one logistic regression on each feature set, and a ridge regression of age."
        )
        yield from disease.confound_section(self.results)

    def _external(self) -> Iterator[str]:
        if self.results.external is not None:
            self.tables["external"] = self.results.external
            yield self._heading("Another hospital")
            yield from disease.external_section(self.results.external)

    def _paper_split(self) -> Iterator[str]:
        results = self.results
        yield self._heading("Disease, under the paper's split")
        yield (
            "Clips are dealt at random, so a model is scored on patients and recordings that it trained on. "
            "These scores are only for comparison ([why ours "
            f"differ]({self.docs}/framework.md#why-our-figures-differ))."
        )
        yield self._figure("inflation", "Scores under both splits", disease_figures.inflation_figure, results)
        for task, classes in results.tasks.items():
            yield f"### {text(' / '.join(classes))}"
            yield "At the baseline settings (the paper's tables 3 and 5):"
            yield disease.baseline_table(results, task)
            if results.tuned and results.tuned_scores is not None:
                self.tables["tuned"] = results.tuned_scores.merge(disease.commonest_choices(results.tuned))
                yield (
                    "Tuned (its tables 4 and 6). Chosen is the depth and trees, or the C, "
                    "that most folds took:"
                )
                yield disease.tuned_table(results, task, results.tuned_scores, results.tuned)
            yield self._figure(
                f"roc_{task}", "ROC curves by model", disease_figures.roc_by_model, results, task
            )
            yield self._figure(
                f"roc_{task}_classes", "ROC curves by class", disease_figures.roc_by_class, results, task
            )
        if len(importances := disease_figures.importance_table(results)):
            self.tables["importances"] = importances[importances["split"] == "paper_split"]
            yield "### Feature importances"
            yield self._figure(
                "importances", "Feature importances", disease_figures.importance_figure, importances
            )
