"""The report on live packets over a link that loses some."""

from collections.abc import Iterator

import pandas as pd

from lungpress.report.markdown import interval_cells, select, table
from lungpress.report.page import Page
from lungpress.report.peers import settings_section
from lungpress.scoring.added_sounds import SOUNDS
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
        f"The share kept of {sounds['added'].sum()} added sounds of each kind, in {len(sounds)} recordings "
        f"of {sounds['group'].nunique()} patients, over a link that loses packets "
        f"({page.link('method', 'evidence.md#live-packets')}). In brackets, 95% intervals over patients."
    )
    yield page.figure("live", "Added sounds kept, against packets lost", loss_figure, rows)
    yield table(
        rows.assign(**{kind: interval_cells(rows, kind, ".0%") for kind in SOUNDS}),
        {"Codec": "codec", "kbit/s": ("kbps", ".1f"), **_LINK_COLUMNS, "Packets lost": ("lost", ".1%")}
        | SOUND_NAMES
        | {"Invented a minute": ("invented", ".1f")},
    )
    if len(differences):
        page.tables["live_differences"] = differences
        yield f"`{_OURS}` less each peer, with its 95% interval. One that takes in 0 shows no winner."
        cells = {
            kind: [each.replace("–", " to ") for each in interval_cells(differences, kind, "+.1%")]
            for kind in SOUNDS
        }
        yield table(differences.assign(**cells), {"Less": "peer", **_LINK_COLUMNS} | SOUND_NAMES)
    page.tables["live_peers"] = work.result("live", "peers", text=["codec"]).assign(judge="Added sounds")
    yield from settings_section(page.tables["live_peers"])


def _tables(counts: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A row for each codec and link, and one for each peer and link."""
    rows, shares = [], dict[tuple[object, ...], dict[str, Draws]]()
    for key, own in counts.groupby(["codec", *_LINK], sort=False):
        patients, kinds = Patients(own["group"]), {kind: own["kind"] == kind for kind in SOUNDS}
        shares[key] = {
            kind: patients.ratio(own["kept"] * each, own["added"] * each) for kind, each in kinds.items()
        }
        invented = 60 * own["invented"].sum() / own["added"][kinds["fine"]].sum()
        means = {"kbps": own["kbps"].mean(), "lost": own["lost"].mean(), "invented": invented}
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
