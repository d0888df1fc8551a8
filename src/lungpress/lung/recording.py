"""Read a recording block by block, whether it is an audio file or a `.lung` file."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from lungpress.audio.read import is_audio, open_audio
from lungpress.audio.stream import AudioStream, Notify
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.base.files import on_disk, read_at
from lungpress.lung.container import is_lung, starts_as_lung
from lungpress.lung.decoding import StreamDecoder


def is_recording(path: Path) -> bool:
    return is_lung(path) or is_audio(path)


@contextmanager
def open_recording(
    source: Path | BinaryIO, *, name: str | None = None, notify: Notify, coded: bool = False
) -> Iterator[AudioStream]:
    """As `open_audio`, in constant memory. With `coded`, a `.lung` file comes at its coding rate."""
    name = name or str(source)
    with on_disk(source) as file:
        is_named_so = isinstance(source, Path) and source.suffix.lower() == ".lung"
        if not is_named_so and not starts_as_lung(read_at(file, 0, 5)):
            with open_audio(file, name=name, notify=notify) as audio:
                yield audio
            return
        with _named(name):
            decoder = StreamDecoder(file)

        def blocks(chunks: Iterable[Array]) -> Iterator[Array]:
            with _named(name):
                yield from filter(len, chunks)
            for notice in decoder.notices:
                notify(f"{name}: {notice}")

        rate, chunks = (decoder.coding_rate, decoder.coded()) if coded else (decoder.sample_rate, decoder)
        yield AudioStream(rate, decoder.channels, None, blocks(chunks), tags=decoder.tags.copy)


@contextmanager
def _named(name: str) -> Iterator[None]:
    try:
        yield
    except LungpressError as error:
        raise LungpressError(f"{name}: {error}") from error
