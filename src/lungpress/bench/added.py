"""The judge that adds faint sounds to a recording, and counts those that each codec keeps."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import pandas as pd

from lungpress.base.arrays import Array
from lungpress.base.seeds import named_rng
from lungpress.bench.trials import Rows, Trial
from lungpress.scoring.added_sounds import KINDS, SOUNDS, STANDARD_LEVEL_DB, Mixed, add_sounds
from lungpress.scoring.fidelity import SCORING_RATE

COUNT_COLUMNS = ["recording", "codec", "kbps", "level_db", "seconds", "added", "kept", "kept_by_energy"]
COUNT_COLUMNS += ["invented", "kind"]


def mixtures(
    name: str, background: Array, *, level_db: float = STANDARD_LEVEL_DB, kinds: Iterable[str] = KINDS
) -> Iterator[tuple[str, Mixed]]:
    """One of each kind; none if the recording is silent or under a second, and no run if it has no breath.

    Every level gets the same sounds at the same moments.
    """
    for kind in kinds if len(background) >= SCORING_RATE and background.any() else ():
        if (
            mixed := add_sounds(background, kind, level_db=level_db, rng=named_rng(0, "added", kind, name))
        ).places:
            yield kind, mixed


def added_trials(
    name: str,
    background: Array,
    *,
    level_db: float = STANDARD_LEVEL_DB,
    kinds: Iterable[str] = KINDS,
    only_kept: bool = False,
) -> Iterator[Trial]:
    """Rows of `COUNT_COLUMNS`. Inventions are counted in the files of single sounds."""
    for kind, mixed in mixtures(name, background, level_db=level_db, kinds=kinds):
        about = {"level_db": level_db, "kind": kind, "seconds": len(background) / SCORING_RATE}
        yield Trial(mixed.samples, partial(_count, mixed=mixed, about=about, only_kept=only_kept))


def shares(counts: pd.DataFrame, column: str = "kept", *, by: Sequence[str] = ("codec",)) -> pd.DataFrame:
    """The share of each kind in `column`, and the events `invented` in a minute of audio."""
    keys, timed = list(by), counts.assign(seconds=counts["seconds"].where(counts["invented"].notna()))
    sums = timed.groupby([*keys, "kind"], sort=False)[["added", column, "invented", "seconds"]].sum()
    whole = sums.groupby(keys, sort=False).sum()
    kinds = (sums[column] / sums["added"]).unstack().reindex(index=whole.index, columns=KINDS)
    return kinds.assign(invented=60 * whole["invented"] / whole["seconds"])


def _count(
    copies: Sequence[Array], *, mixed: Mixed, about: dict[str, object], only_kept: bool
) -> Iterable[Rows]:
    for copy in copies:
        row = about | {"added": len(mixed.places), "kept": mixed.kept(copy)}
        if not only_kept:
            row["kept_by_energy"] = mixed.kept_by_energy(copy)
            row["invented"] = mixed.invented(copy) if about["kind"] in SOUNDS else float("nan")
        yield [row]
