"""The settings of a peer that a search may choose. `bench/search.py` tries them."""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any, Literal

from pydantic import Field
from scipy import signal

from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings
from lungpress.codecs.base import Codec
from lungpress.scoring.codecs import family

HIGH_PASS = "high_pass_hz"  # a choice that any codec can take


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

    def problems(self, codecs: Mapping[str, Codec]) -> Iterator[str]:
        for name, codec in codecs.items():
            for key, values in self.choices.get(family(name), {}).items():
                try:
                    for value in values:
                        with_settings(codec, {key: value})
                except (TypeError, LungpressError) as error:
                    yield f"Setting peers.choices.{family(name)}.{key}: {name} does not take it. {error}"


class Peers(PeerSearch):
    judges: list[Literal["snr", "mel", "added", "panel", "live"]]  # for any other, the entries stand as given


def with_settings(codec: Any, settings: Mapping[str, Any]) -> Codec:
    own = {key: value for key, value in settings.items() if key != HIGH_PASS}
    changed: Codec = dataclasses.replace(codec, **own) if own else codec
    return HighPassed(changed, settings[HIGH_PASS]) if settings.get(HIGH_PASS) else changed
