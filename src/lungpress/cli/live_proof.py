"""Whether a live file was made from a source. It has no room for an origin, so the source is coded again."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import numpy as np

from lungpress.audio.read import open_audio
from lungpress.base.arrays import Array
from lungpress.base.files import scratch_file, second_reader
from lungpress.cli.proof import unheard
from lungpress.lung.decoding import StreamDecoder
from lungpress.lung.description import has_first_live_mode, read_info
from lungpress.lung.encoding import write_live
from lungpress.lung.origin import source_digest
from lungpress.lung.reader import Reader

_REFERENCE_KBPS = 12  # at which the source is coded, where only the sound is compared
_WINDOW_SAMPLES = 8000  # 2 s, in which unrelated breaths correlate by about 0.05
_MIN_CORRELATION, _MAX_ENERGY_RATIO = 0.2, 2.5


def compare_live(source: Path, archive: Path) -> tuple[bool, bool]:
    """The answer, and whether it rests on the sound alone: an older encoder's bytes cannot be made again."""
    with archive.open("rb") as file:
        header = Reader(second_reader(file)).header
        with _coded_again(source, file, plan=(header.packet_samples, header.packet_bytes)) as again:
            if again is None:
                return False, False
            if source_digest(second_reader(again)) == source_digest(second_reader(file)):
                return True, False
        # Small packets are still of mode 0, but no older encoder had the wide band.
        if header.band_name == "wide" or not has_first_live_mode(second_reader(file)):
            return False, False
        with _coded_again(source, file, plan=None) as again:
            if (
                again is None
                or read_info(second_reader(file)).frames != read_info(second_reader(again)).frames
            ):
                return False, True
            return all(map(_sound_alike, _windows(file), _windows(again))), True


@contextmanager
def _coded_again(source: Path, file: BinaryIO, *, plan: tuple[int, int] | None) -> Iterator[BinaryIO | None]:
    """The source with the file's band and tags, or None if its rate or channels differ."""
    reader = Reader(second_reader(file))
    with open_audio(source, notify=unheard) as audio, scratch_file(in_memory=False) as again:
        if (audio.sample_rate, audio.channels) != (reader.header.sample_rate, reader.header.channels):
            yield None
            return
        write_live(
            audio.blocks,
            again,
            sample_rate=audio.sample_rate,
            band=reader.header.band_name,
            tags=reader.metadata.tags,
            kbps=_REFERENCE_KBPS,
            plan=plan,
        )
        yield again


def _sound_alike(first: Array, second: Array) -> bool:
    floor = 1e-12 * len(first)  # silence is like silence
    own, other, shared = (
        (a * b).sum(axis=0) + floor for a, b in ((first, first), (second, second), (first, second))
    )
    is_as_loud = np.maximum(own / other, other / own) < _MAX_ENERGY_RATIO
    return bool((is_as_loud & (shared > _MIN_CORRELATION * np.sqrt(own * other))).all())


def _windows(file: BinaryIO) -> Iterator[Array]:
    """The last takes the rest, so that none is too short to judge."""
    decoder = StreamDecoder(second_reader(file))
    held = np.zeros((0, decoder.channels))
    for chunk in decoder.coded():
        held = np.concatenate([held, chunk])
        while len(held) >= 2 * _WINDOW_SAMPLES:
            yield held[:_WINDOW_SAMPLES]
            held = held[_WINDOW_SAMPLES:]
    yield held
