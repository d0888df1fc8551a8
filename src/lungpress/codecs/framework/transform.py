"""The interface of the framework's transforms."""

from abc import ABC, abstractmethod
from typing import ClassVar

from lungpress.base.arrays import Array
from lungpress.base.settings import Settings


class Transform(Settings, ABC):
    """`(frames,)` audio to a complex matrix, and back with gain 1."""

    real_part_inverts: ClassVar[bool] = False

    @abstractmethod
    def analyse(self, samples: Array, *, sample_rate: int) -> Array:
        """The coefficients as complex64, in the smallest form that holds them."""

    def expand(self, coefficients: Array, *, frames: int, sample_rate: int) -> Array:
        """The matrix that the result of `analyse` stands for."""
        return coefficients

    def forward(self, samples: Array, *, sample_rate: int) -> Array:
        """The complex matrix of `samples`."""
        coefficients = self.analyse(samples, sample_rate=sample_rate)
        return self.expand(coefficients, frames=len(samples), sample_rate=sample_rate)

    @abstractmethod
    def inverse(self, matrix: Array, *, frames: int, sample_rate: int) -> Array:
        """Audio of shape `(frames,)`."""
