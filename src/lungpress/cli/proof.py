"""What a `.lung` file proves when it is decoded, and whether it was made from a source as that is now.

`compress --lossless`, a folder's run over outputs that exist, and `test` all judge by this.
"""

import hashlib
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import BinaryIO, cast

import numpy as np

from lungpress.base.arrays import Array
from lungpress.cli.batch import with_progress
from lungpress.lung.decoding import StreamDecoder
from lungpress.lung.origin import Origin, digest_text, source_digest


class Digest:
    """Of the bytes that are written to it, or of the samples that it watches."""

    def __init__(self) -> None:
        self._hashed = hashlib.sha256()
        self.file = cast(BinaryIO, self)

    def __str__(self) -> str:
        return digest_text(self._hashed.digest())

    def write(self, data: bytes) -> int:
        self._hashed.update(data)
        return len(data)

    def flush(self) -> None:
        pass

    def watch(self, chunks: Iterable[Array], sample_rate: int, channels: int) -> Iterator[Array]:
        self.write(f"{sample_rate} {channels} ".encode())
        for chunk in chunks:
            self.write(np.asarray(chunk, "<f8").tobytes())
            yield chunk


@dataclass(frozen=True)
class Proof:
    """`samples` is the `Digest` of a lossless file's. With `whole_wav`, it gave back its origin's bytes."""

    origin: Origin | None
    samples: str | None
    whole_wav: bool
    is_live: bool
    notices: tuple[str, ...] = ()


def prove(file: BinaryIO, *, progress: bool = False) -> Proof:
    """Decode all of it, and check every checksum."""
    decoder, samples = StreamDecoder(file), Digest()
    chunks = with_progress(decoder.coded(), frames=None, sample_rate=decoder.coding_rate, shown=progress)
    if decoder.depth:
        chunks = samples.watch(chunks, decoder.sample_rate, decoder.channels)
    wav = decoder.source_bytes(chunks)
    deque(wav or chunks, 0)
    kept = str(samples) if decoder.depth else None
    return Proof(decoder.origin, kept, bool(wav and decoder.origin), decoder.is_live, tuple(decoder.notices))


class Original:
    """A source. Each fact about it is found when it is first needed.

    `notices` are those of reading its `samples`. They may tell of sound that is not among them.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.notices: list[str] = []
        self.is_judged_by_sound = False  # where `gave` could do no better

    @cached_property
    def is_wav(self) -> bool:
        from lungpress.audio.metadata import is_wav

        with self.path.open("rb") as file:
            return is_wav(file)

    @cached_property
    def digest(self) -> str:
        with self.path.open("rb") as file:
            return source_digest(file)

    @cached_property
    def samples(self) -> str:
        from lungpress.audio.read import open_audio

        with open_audio(self.path, notify=self.notices.append) as audio:
            deque((digest := Digest()).watch(audio.blocks, audio.sample_rate, audio.channels), 0)
        return str(digest)

    def tags(self) -> dict[str, str]:
        from lungpress.audio.read import open_audio

        with open_audio(self.path, notify=unheard) as audio:
            return audio.tags()

    def gave(self, archive: Path, proof: Proof) -> bool | None:
        """Whether `archive` was made from this source as it is now. None if nothing in it can tell."""
        if proof.origin and not proof.origin.is_of(self.digest):
            return False
        if proof.samples and not proof.whole_wav:
            return proof.samples == self.samples
        if proof.is_live:
            from lungpress.cli.live_proof import compare_live

            is_same, self.is_judged_by_sound = compare_live(self.path, archive)
            return is_same
        return True if proof.origin else None


def unheard(notice: str) -> None:
    """What is odd about a source was said when it was compressed."""
