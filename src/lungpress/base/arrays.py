"""The array type used in signatures, and the most audio that one array may hold."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]

MAX_SAMPLES_IN_MEMORY = 2**28  # reading or decoding block by block has no such limit
