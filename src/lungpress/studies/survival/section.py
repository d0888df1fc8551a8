"""The report on what the models still answer after each codec."""

from collections.abc import Iterator

from lungpress.report.codecs import beside_rivals
from lungpress.report.markdown import select
from lungpress.report.page import Page
from lungpress.studies.survival import figures
from lungpress.studies.survival.agreement import WANTED_AGREEMENT, integrity_table, lowest_rates
from lungpress.studies.survival.answers import CYCLES, UNCOMPRESSED
from lungpress.workspace.artifacts import Workspace

ORDER = 10


def write(work: Workspace, page: Page) -> Iterator[str]:
    answers, sizes = (
        work.result("integrity", name, text=["codec", "question"]) for name in ("answers", "sizes")
    )
    rows, tasks = integrity_table(answers, sizes, work.tasks), work.tasks
    page.tables |= {"integrity": rows, "lowest_rates": lowest_rates(rows)}
    coded = rows[rows["codec"] != UNCOMPRESSED]
    for row in (cycles := select(coded, question=CYCLES)).itertuples():
        interval = row.agreement_low, row.agreement_high
        page.record("codecs", row.codec, "agreement", value=round(row.agreement, 4), interval=interval)
    page.headlines += beside_rivals(cycles, "agreement", "cycle answers kept", ".1%")
    points = coded.assign(panel=coded["question"].map(figures.question_names(tasks)), line=coded["family"])
    page.plot("answers_kept", points, columns=["line", "kbps", "agreement"])

    questions = [name for name in (CYCLES, *tasks) if name in set(rows["question"])]
    yield page.heading("Diagnostic integrity")
    yield (
        "Recordings pass through each codec, and models trained on other patients' uncompressed audio answer "
        "before and after. This is agreement of models, not of clinicians "
        f"({page.link('method', 'evidence.md#what-survives')}). Intervals are 95%, over patients."
    )
    if CYCLES in questions:
        yield page.figure("integrity", "Answers kept against rate", figures.agreement_figure, rows)
        yield page.figure("integrity_cycles", "Detection against rate", figures.cycle_figure, rows)
    if set(questions) & set(tasks):
        yield page.figure("integrity_disease", "Disease against rate", figures.disease_figure, rows, tasks)
    yield (
        f"The lowest rate in kbit/s from which each codec keeps {WANTED_AGREEMENT:.0%} of the answers. "
        "In brackets, the rate from which the whole interval does."
    )
    yield figures.lowest_table(rows, tasks)
    for question in questions:
        yield from figures.question_section(rows, question, tasks)
