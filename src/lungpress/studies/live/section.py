"""The report on live packets over a link that loses some."""

from collections.abc import Iterator

import pandas as pd

from lungpress.report.bench import search_section, whose
from lungpress.report.markdown import interval_cells, select
from lungpress.report.names import codec_name
from lungpress.report.page import Page
from lungpress.scoring.added_sounds import SOUNDS
from lungpress.scoring.codecs import family
from lungpress.scoring.paired import Draws, Patients, estimate
from lungpress.studies.live.figures import SOUND_NAMES, loss_figure
from lungpress.workspace.artifacts import Workspace

ORDER = 15
_OURS = "lung_live_4"
_LINK = ["pattern", "loss_percent"]
_LINK_COLUMNS: dict[str, str | tuple[str, str]] = {"Loss": "pattern", "%": ("loss_percent", "g")}


def write(work: Workspace, page: Page) -> Iterator[str]:
    counts = work.result("live", "counts", text=["codec", "pattern", "kind"])
    if counts.empty:
        return
    rows, differences = _tables(counts)
    page.tables["live"] = rows
    for row in rows.to_dict("records"):
        link = (
            f"{row['pattern']}_{row['loss_percent']:g}".replace(".", "_") if row["loss_percent"] else "none"
        )
        for kind in SOUNDS:
            interval = row[f"{kind}_low"], row[f"{kind}_high"]
            page.record("live", row["codec"], link, kind, value=round(row[kind], 4), interval=interval)
    sounds = select(counts, codec=rows["codec"][0], pattern="none", kind="fine")
    yield page.heading("Live packets")
    yield (
        f"The share kept of {sounds['added'].sum():,.0f} added sounds of each kind, in {whose(sounds)}, "
        f"over a link that loses packets ({page.link('method', 'evidence.md#live-packets')})."
    )
    caption = "Single fine crackles kept, against the packets lost. Bars are 95% intervals over patients"
    plot = page.figure("live_headline", caption, loss_figure, rows, ["Fine crackles"])
    catch = (
        "These are single synthetic sounds, which are easier than real ones or runs, and the rates leave out "
        "a transport's headers."
    )
    page.answer(
        "What survives a live link that loses packets?", _answer(rows), catch=catch, figure=plot, priority=70
    )
    yield plot
    yield "### Every sound and link"
    caption = "Each kind of added sound kept, under random loss and under loss in bursts"
    yield page.figure("live", caption, loss_figure, rows, list(SOUND_NAMES))
    yield page.table(
        "live",
        "Added sounds kept over each link",
        rows.assign(**{kind: interval_cells(rows, kind, ".0%") for kind in SOUNDS}),
        {"Codec": "codec", "kbit/s": ("kbps", ".1f"), **_LINK_COLUMNS, "Packets lost": ("lost", ".1%")}
        | SOUND_NAMES
        | {"Invented a minute": ("invented", ".1f")},
    )
    if len(differences):
        page.tables["live_differences"] = differences
        yield "A difference shows no winner if its 95% interval takes in 0, or if it has none."
        cells = {kind: interval_cells(differences, kind, "+.1%") for kind in SOUNDS}
        columns = {"Less": "peer", **_LINK_COLUMNS} | SOUND_NAMES
        yield page.table(
            "live_differences", f"{codec_name(_OURS)} less each peer", differences.assign(**cells), columns
        )
    yield from search_section(work, page, "live_peers", "live")


def _answer(rows: pd.DataFrame) -> str:
    """Of our first codec, and of the peer that keeps most at the greatest random loss."""
    rows = rows[rows["pattern"] != "bursts"]
    worst = rows[rows["loss_percent"] == rows["loss_percent"].max()]
    ours, parts = worst["codec"].str.startswith("lung"), list[str]()
    for row in pd.concat([worst[ours].head(1), worst[~ours].nlargest(1, "fine")]).itertuples():
        whole = select(rows, codec=row.codec, pattern="none")["fine"].iloc[0]
        parts.append(
            f"{codec_name(family(row.codec))} at {row.kbps:.1f} kbit/s keeps {whole:.0%}"
            + " of added fine crackles with no loss" * (not parts)
            + f" and {row.fine:.0%}" * bool(row.loss_percent)
            + f" with {row.loss_percent:g}% of packets lost" * (bool(row.loss_percent) and not parts)
        )
    return "; ".join(parts) + "."


def _tables(counts: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A row for each codec and link, and one for each peer and link."""
    rows, shares = [], dict[tuple[object, ...], dict[str, Draws]]()
    for key, own in counts.groupby(["codec", *_LINK], sort=False):
        patients, kinds = Patients(own["group"]), {kind: own["kind"] == kind for kind in SOUNDS}
        shares[key] = {
            kind: patients.ratio(own["kept"] * each, own["added"] * each) for kind, each in kinds.items()
        }
        invented = 60 * own["invented"].sum() / own["seconds"].sum()
        means = {"kbps": own["kbps"].mean(), "lost": own["lost"].mean(), "invented": invented}
        means |= {"recordings": own["recording"].nunique(), "patients": own["group"].nunique()}
        means |= {"sounds": own["added"][kinds["fine"]].sum()}
        rows.append(dict(zip(["codec", *_LINK], key, strict=True)) | means | _estimates(shares[key]))
    differences = [
        dict(zip(["peer", *_LINK], key, strict=True))
        | _estimates({kind: ours[kind] - own[kind] for kind in SOUNDS})
        for key, own in shares.items()
        if not str(key[0]).startswith("lung") and (ours := shares.get((_OURS, *key[1:])))
    ]
    return pd.DataFrame(rows), pd.DataFrame(differences)


def _estimates(draws: dict[str, Draws]) -> dict[str, float]:
    return {key: value for name, each in draws.items() for key, value in estimate(name, each).items()}
