"""Methods A to D: each turns a transform's matrix into features and a payload."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings
from lungpress.codecs.framework.dictionary import Dictionary, learn_dictionary
from lungpress.codecs.framework.fft import Fft
from lungpress.codecs.framework.morlet import Morlet
from lungpress.codecs.framework.payload import AnyTransform, pack, rebuild
from lungpress.codecs.framework.stft import Stft
from lungpress.codecs.framework.svd import truncated_svd

# Many entries of U and Vᵀ are 0 or 1 but for rounding noise, which a classifier would scale up and learn.
DECIMALS = 4


@dataclass(frozen=True)
class Encoded:
    """What a method makes of one clip."""

    payload: bytes
    features: dict[str, Array]  # flat arrays named by part and factor: real_U, imag_S, ...

    @property
    def features_per_part(self) -> int:
        return sum(values.size for values in self.features.values()) // 2


class Method(Settings, ABC):
    """A codec in two steps, so that the pipeline can keep the transform between them."""

    feature_names: ClassVar[tuple[str, ...]]

    transform: AnyTransform

    @abstractmethod
    def encode(self, matrix: Array, *, frames: int, sample_rate: int) -> Encoded:
        """Reduce the complex matrix that `transform` made of `frames` samples."""

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        matrix = self.transform.forward(samples, sample_rate=sample_rate)
        return self.encode(matrix, frames=len(samples), sample_rate=sample_rate).payload

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        return rebuild(payload)


class Svd(Method):
    """Method D: a truncated SVD of the real part, and another of the imaginary part."""

    feature_names = ("real_U", "real_S", "real_Vt", "imag_U", "imag_S", "imag_Vt")

    rank: int = Field(9, ge=1)

    def factorise(self, part: Array) -> list[Array]:
        """U, S and Vᵀ, then any further factor of the product."""
        return list(truncated_svd(part, rank=self.rank))

    def encode(self, matrix: Array, *, frames: int, sample_rate: int) -> Encoded:
        parts = {"real": self.factorise(matrix.real), "imag": self.factorise(matrix.imag)}
        flat = [each.ravel().round(DECIMALS) + 0.0 for factors in parts.values() for each in factors[:3]]
        features = dict(zip(self.feature_names, flat, strict=True))
        sent = [parts["real"]] if self.transform.real_part_inverts else list(parts.values())
        return Encoded(pack(sent, transform=self.transform, frames=frames, sample_rate=sample_rate), features)


class DictionarySvd(Svd):
    """Methods A and B: a dictionary for each part, then the SVD of its codes. The atoms are sent too."""

    atoms: int = Field(10, ge=1, le=128)
    alpha: float = Field(1.0, gt=0)
    nonzero_codes: int = Field(3, ge=1)
    iterations: int = Field(100, ge=1)
    tolerance: float = Field(1e-4, ge=0)

    @model_validator(mode="after")
    def _check(self) -> Self:
        self._require_order(("rank", "atoms"), ("nonzero_codes", "atoms"))
        return self

    def learn(self, part: Array) -> Dictionary:
        return learn_dictionary(part, **self.model_dump(exclude={"transform", "rank"}))

    def factorise(self, part: Array) -> list[Array]:
        part = part.astype(np.float64)
        dictionary = self.learn(part)
        return [*truncated_svd(dictionary.codes, rank=self.rank), dictionary.mixing @ part]


class Peaks(Method):
    """Method C: the highest local maxima of the magnitude spectrum, with their phases."""

    feature_names = ("real_peaks", "imag_peaks")

    transform: Fft
    peaks: int = Field(126, ge=1)

    def encode(self, matrix: Array, *, frames: int, sample_rate: int) -> Encoded:
        magnitude = np.abs(matrix[0])
        around = np.pad(magnitude, 1)  # the padding lets the first and last bins be peaks
        maxima = np.flatnonzero((magnitude > around[:-2]) & (magnitude >= around[2:]))
        strongest = maxima[np.argsort(-magnitude[maxima], kind="stable")[: self.peaks]]
        kept = np.zeros(len(magnitude), bool)
        kept[strongest] = True
        spare = (0, self.peaks - len(strongest))
        hz, values = np.pad(strongest * sample_rate / frames, spare), np.pad(matrix[0, strongest], spare)
        features = {"real_peaks": np.r_[hz, values.real], "imag_peaks": np.r_[hz, values.imag]}
        parts = [[matrix.real[:, kept]], [matrix.imag[:, kept]]]
        payload = pack(parts, transform=self.transform, frames=frames, sample_rate=sample_rate, kept=kept)
        return Encoded(payload, features)


def paper_methods() -> dict[str, Method]:
    """Methods A to D at their default settings."""
    return {
        "A": DictionarySvd(transform=Stft()),
        "B": DictionarySvd(transform=Morlet()),
        "C": Peaks(transform=Fft()),
        "D": Svd(transform=Morlet()),
    }
