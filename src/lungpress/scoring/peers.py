"""Show a peer at its best: search its settings on training recordings, by the judge that will score it."""

import dataclasses
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

import numpy as np
import pandas as pd
from pydantic import Field
from scipy import signal

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.parallel import parallel_map
from lungpress.base.settings import Settings
from lungpress.codecs.base import Codec
from lungpress.scoring.codecs import Refused, family

Item = TypeVar("Item")
Verdicts = dict[str, tuple[float, float]]  # for each codec, a score that is better if higher, and its kbit/s
HIGH_PASS = "high_pass_hz"  # a choice that any codec can take
TRIAL_COLUMNS = ["codec", "settings", "score", "kbps", "chosen"]


@dataclasses.dataclass(frozen=True)
class HighPassed:
    """A codec that is spared the rumble, as `.lung` spares itself."""

    codec: Codec
    hz: float

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        sections = signal.butter(6, self.hz, "highpass", fs=sample_rate, output="sos")
        filtered = signal.sosfiltfilt(sections, samples, padlen=min(21, len(samples) - 1))
        return self.codec.compress(filtered, sample_rate)

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return self.codec.decompress(payload)


class PeerSearch(Settings):
    """For each family, the values of each setting. They are tried a setting at a time, keeping the best."""

    recordings: int = Field(ge=0)  # none switches the search off
    rate_allowance: float = Field(ge=0)  # a choice may make the files so much larger than the entry's own
    choices: dict[str, dict[str, list[Any]]]

    def best(
        self,
        codecs: Mapping[str, Codec],
        items: Sequence[Item],
        judge: Callable[[Item, Mapping[str, Codec]], Verdicts],
        *,
        entries: Mapping[str, Mapping[str, Any]],
        raw: bool = False,
    ) -> tuple[dict[str, Codec], pd.DataFrame]:
        """The codecs at their best, and every trial. A setting that `entries` spells out is left alone.

        `HIGH_PASS` is tried only on `raw` audio.
        """
        fixed = {name: {*entries[name], *[HIGH_PASS] * (not raw)} for name in codecs}
        waiting = {
            name: [pair for pair in self.choices[family(name)].items() if pair[0] not in fixed[name]]
            for name in codecs
            if family(name) in self.choices
        }
        chosen: dict[str, dict[str, Any]] = {name: {} for name in waiting}
        tried: dict[Codec, dict[str, Any]] = {}
        while any(waiting.values()):
            options = {
                name: [chosen[name], *_next(chosen[name], left)] for name, left in waiting.items() if left
            }
            built = {
                name: [with_settings(codecs[name], each) for each in own] for name, own in options.items()
            }
            new = list(dict.fromkeys(each for own in built.values() for each in own if each not in tried))
            if not (verdicts := _mean_verdicts(new, items, judge)) and new:
                break
            for name, own in built.items():
                for codec, settings in zip(own, options[name], strict=True):
                    if codec not in tried:
                        tried[codec] = {"codec": name, "settings": _words(settings), **verdicts[codec]}
                most = tried[codecs[name]]["kbps"] * (1 + self.rate_allowance)
                scores = [tried[each]["score"] if tried[each]["kbps"] <= most else -np.inf for each in own]
                chosen[name] = options[name][int(np.argmax(scores))]
        best = {name: with_settings(codec, chosen.get(name, {})) for name, codec in codecs.items()}
        trials = [row | {"chosen": best[row["codec"]] == codec} for codec, row in tried.items()]
        return best, pd.DataFrame(trials, columns=TRIAL_COLUMNS)

    def problems(self, codecs: Mapping[str, Codec]) -> Iterator[str]:
        for name, codec in codecs.items():
            for key, values in self.choices.get(family(name), {}).items():
                try:
                    for value in values:
                        with_settings(codec, {key: value})
                except (TypeError, LungpressError) as error:
                    yield f"Setting peers.choices.{family(name)}.{key}: {name} does not take it. {error}"


def with_settings(codec: Any, settings: Mapping[str, Any]) -> Codec:
    own = {key: value for key, value in settings.items() if key != HIGH_PASS}
    changed: Codec = dataclasses.replace(codec, **own) if own else codec
    return HighPassed(changed, settings[HIGH_PASS]) if settings.get(HIGH_PASS) else changed


def _next(chosen: dict[str, Any], left: list[tuple[str, list[Any]]]) -> list[dict[str, Any]]:
    key, values = left.pop(0)
    return [chosen | {key: value} for value in values]


def _words(settings: Mapping[str, Any]) -> str:
    return ", ".join(f"{key}={value}" for key, value in settings.items()) or "as given"


def _mean_verdicts(
    codecs: list[Codec], items: Sequence[Item], judge: Callable[[Item, Mapping[str, Codec]], Verdicts]
) -> dict[Codec, dict[str, float]]:
    """Empty if no item could be judged."""
    ask = partial(_judge, judge=judge, codecs={str(index): codec for index, codec in enumerate(codecs)})
    if not (
        found := [
            list(each.values()) for each in parallel_map(ask, items if codecs else [], label="Peers") if each
        ]
    ):
        return {}
    return {
        codec: {"score": score, "kbps": rate}
        for codec, (score, rate) in zip(codecs, np.mean(found, axis=0), strict=True)
    }


def _judge(
    item: Item, *, judge: Callable[[Item, Mapping[str, Codec]], Verdicts], codecs: Mapping[str, Codec]
) -> Verdicts:
    try:
        return judge(item, codecs)
    except Refused:
        return {}
