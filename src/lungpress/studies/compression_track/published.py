"""The published entries. They are second-hand, from a later paper's comparison, on the 2024 test set."""

from typing import NamedTuple


class Entry(NamedTuple):
    method: str
    prd_percent: float


TRACK_RATE = 8000
BYTES_A_SAMPLE = 2
PUBLISHED = {  # by compression ratio
    256: Entry("Variational autoencoder with a transformer", 20.5),
    222: Entry("Convolutional autoencoder", 22.3),
    43: Entry("Variational autoencoder", 7.6),
    4: Entry("Respire-Mamba", 0.85),
}
