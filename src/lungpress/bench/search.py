"""Show a peer at its best: search its settings on training recordings, by the judge that will score it.

One setting is tried at a time and its best value kept, so a better combination can be missed. A choice may
not make the files over 3% larger. Added sounds choose by the mean share kept. Detectors choose by the least
change in their chances, since the share kept would reward false alarms, and may have the rumble under 70 Hz
dropped. Live packets choose by the share kept with no loss and with the most random loss.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from lungpress.scoring.codecs import family
from lungpress.scoring.peers import HIGH_PASS, PeerSearch, with_settings

Choice = dict[str, Any]  # values for some of a codec's settings
TRIAL_COLUMNS = ["judge", "codec", "settings", "score", "kbps", "chosen"]


@dataclass
class _Variant:
    name: str
    codec: Any
    choice: Choice
    verdict: Mapping[Any, float] = field(default_factory=dict)  # empty if it failed

    def score(self, judge: str, *, most_kbps: float) -> float:
        return self.verdict[judge] if self.verdict.get("kbps", np.inf) <= most_kbps else -np.inf


def best_settings(
    search: PeerSearch,
    codecs: Mapping[str, Any],
    rows_of: Callable[[Mapping[str, Any]], pd.DataFrame],
    judges: Sequence[str],
    *,
    entries: Mapping[str, Mapping[str, Any]],
    raw: bool = False,
) -> tuple[dict[str, dict[str, Choice]], pd.DataFrame]:
    """For each judge and codec the best choice, and every trial. What `entries` spells out is left alone.

    `rows_of(codecs)` gives rows with codec, kbps, and a score for each of `judges` that is better if higher.
    Each variant is coded once for them all. `HIGH_PASS` is tried only on `raw` audio.
    """
    waiting = {
        name: [
            (key, values)
            for key, values in search.choices[family(name)].items()
            if key not in entries[name] and (raw or key != HIGH_PASS)
        ]
        for name in codecs
        if family(name) in search.choices
    }
    variants = [_Variant(name, codecs[name], {}) for name, left in waiting.items() if left]
    given, judged = {each.name: each for each in variants}, 0
    best = {(judge, name): each for judge in judges for name, each in given.items()}

    def neighbours(of: _Variant, key: str, values: list[Any]) -> Iterator[_Variant]:
        for choice in (of.choice | {key: value} for value in values):
            codec = with_settings(codecs[of.name], choice)
            if not (same := [each for each in variants if each.name == of.name and each.codec == codec]):
                variants.append(_Variant(of.name, codec, choice))
            yield (same or variants)[-1]

    while steps := {name: left.pop(0) for name, left in waiting.items() if left}:
        options = {
            key: [each, *neighbours(each, *steps[each.name])]
            for key, each in best.items()
            if each.name in steps
        }
        _judge(variants[judged:], rows_of, judges)
        judged = len(variants)
        for (judge, name), own in options.items():
            most = given[name].verdict.get("kbps", 0) * (1 + search.rate_allowance)
            best[judge, name] = own[int(np.argmax([each.score(judge, most_kbps=most) for each in own]))]
    trials = [
        (
            judge,
            each.name,
            _words(each.choice),
            each.verdict[judge],
            each.verdict["kbps"],
            best[judge, name] is each,
        )
        for judge, name in best
        for each in variants
        if each.name == name and each.verdict
    ]
    chosen = {
        judge: {name: best[judge, name].choice for name, each in given.items() if each.verdict}
        for judge in judges
    }
    return chosen, pd.DataFrame(trials, columns=TRIAL_COLUMNS)


def _judge(
    variants: list[_Variant], rows_of: Callable[[Mapping[str, Any]], pd.DataFrame], judges: Sequence[str]
) -> None:
    rows = rows_of({str(index): each.codec for index, each in enumerate(variants)})
    means = rows.reindex(columns=["codec", "kbps", *judges]).groupby("codec").mean()
    for index, verdict in means.to_dict("index").items():
        variants[int(str(index))].verdict = verdict


def _words(choice: Choice) -> str:
    return ", ".join(f"{key}={value}" for key, value in choice.items()) or "as given"
