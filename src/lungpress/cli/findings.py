"""`compress --keep-findings`: give the search its original and its round trips, in constant memory."""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from typing import BinaryIO

import numpy as np

from lungpress.audio.read import open_audio
from lungpress.audio.stream import BLOCK_SAMPLES
from lungpress.base.arrays import Array
from lungpress.base.files import read_at, scratch_file, second_reader
from lungpress.cli.batch import with_progress
from lungpress.cli.jobs import Job
from lungpress.lung.decoding import StreamDecoder
from lungpress.lung.encoding import encode_stream
from lungpress.lung.options import Options
from lungpress.lung.origin import origin_of, source_digest


def choose_settings(source: BinaryIO, job: Job, asked: Options, *, progress: bool) -> tuple[Options, str]:
    """The settings that keep the findings of `source`, a regular file, and the record of what was checked.

    `asked.kbps` is the lowest rate to try. A trial has the samples that the final file will have.
    """
    from lungpress.examination.keep_findings import choose_rate

    digest = source_digest(second_reader(source))
    with ExitStack() as stack:
        spool, trial = (stack.enter_context(scratch_file(job.target_file, in_memory=False)) for _ in range(2))
        with open_audio(
            source, name=job.source_name, notify=lambda _: None
        ) as audio:  # told when it is written
            rate, channels = audio.sample_rate, audio.channels
            is_narrow = audio.depth in (8, 16, 24) or audio.float_bits == 32
            kind = np.dtype(np.float32 if is_narrow else np.float64)
            for block in audio.blocks:
                spool.write(np.ascontiguousarray(block, kind).data)
        source.seek(0)
        spool.flush()
        size, step, tried = spool.tell(), BLOCK_SAMPLES // channels * channels * kind.itemsize, None

        def original() -> Iterator[Array]:
            for start in range(0, size, step):
                yield (
                    np.frombuffer(read_at(spool, start, step), kind).astype(np.float64).reshape(-1, channels)
                )

        def round_trip(kbps: float) -> Iterator[Array]:
            nonlocal tried
            if kbps != tried:
                settings, tried = replace(asked, kbps=kbps), kbps
                blocks = with_progress(
                    original(), frames=size // kind.itemsize // channels, sample_rate=rate, shown=progress
                )
                trial.seek(0)
                encode_stream(
                    blocks, trial, sample_rate=rate, settings=settings, origin=origin_of(digest, settings)
                )
                trial.truncate()
                trial.flush()
            return iter(StreamDecoder(second_reader(trial)))

        choice = choose_rate(original, rate, round_trip, min_kbps=asked.kbps)
    return Options(lossless=True) if choice.kbps is None else replace(asked, kbps=choice.kbps), choice.record
