"""Feed the `.lung` decoder damaged and made-up files: python -m tools.fuzz_lung [--cases N] [--seed N].

Most cases have valid checksums, so that the decoder behind them is reached. A case passes if it raises
`LungpressError`, or gives finite audio of its stated length. tools/check_core.sh fuzzes the C alone.
"""

import argparse
import warnings
from collections import Counter
from collections.abc import Iterator

import numpy as np

import lungpress
from tools.lung_parts import Block, join, split


def mutate(data: bytes, rng: np.random.Generator) -> bytes:
    changed = bytearray(data)
    for _ in range(rng.integers(1, 4)):
        start = int(rng.integers(min(len(changed), rng.choice([20, 10_000])) + 1))
        run = int(rng.choice([1, 1, 2, 8, 400]))
        filling = (rng.bytes(run), bytes(run), b"\xff" * run, b"")[rng.integers(4)]
        changed[start : start + rng.choice([0, run, run, len(changed)])] = filling
    return bytes(changed)


def cases(count: int, seed: int) -> Iterator[bytes]:
    rng, files = np.random.default_rng(seed), []
    for frames, rate, channels, settings in (
        (500, 4000, 1, {"snr_db": 70}),
        (1500, 4000, 1, {"kbps": 2.9, "tags": {"TITLE": "A"}}),
        (900, 8000, 2, {"kbps": 12}),
        (700, 2000, 1, {"snr_db": 5}),
        (300, 4000, 2, {"lossless": True}),
    ):
        samples = rng.standard_t(2, (frames, channels)).cumsum(axis=0) / 1000
        files.append(lungpress.compress(np.rint(samples * 32768) / 32768, rate, **settings))
    for _ in range(count):
        data, kind = files[rng.integers(len(files))], rng.random()
        if kind < 0.2:
            yield mutate(data, rng)
            continue
        header, (block,), tags = split(data)
        if kind < 0.75:
            blocks = [block._replace(payloads=[mutate(payload, rng) for payload in block.payloads])]
        elif kind < 0.9:  # a first byte under 64 gives a mode that exists
            made_up = [
                bytes([rng.integers(64)]) + mutate(rng.bytes(int(rng.integers(3000))), rng)
                for _ in block.payloads
            ]
            blocks = [Block(0, made_up, int(rng.integers(1, 2000)))]
        elif kind < 0.998:
            field = str(rng.choice(["sample_rate", "channels", "coding_rate", "depth", "version"]))
            setattr(header, field, int(2 ** rng.uniform(-1, rng.choice([6, 14, 41]))))
            blocks = (
                [block._replace(frames=int(2 ** rng.uniform(-1, rng.choice([11, 41]))))]
                if kind < 0.94
                else [block]
            )
        else:
            blocks = [Block(int(number), block.payloads) for number in rng.choice([0, 0, 1, 2, 2**30], 2)]
        yield join(header, blocks, tags)


def fuzz(count: int, seed: int) -> Counter[str]:
    """Count the cases that were decoded and refused. Any other outcome raises, with the case's number."""
    outcomes: Counter[str] = Counter()
    for number, data in enumerate(cases(count, seed)):
        salvage = number % 3 == 0
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("error")
                warnings.filterwarnings("ignore", "The file is damaged|A new stream")
                samples, _ = lungpress.decompress(data, salvage=salvage)
        except lungpress.LungpressError:
            outcomes["refused"] += 1
            continue
        except Exception as error:
            error.add_note(f"Case {number} of seed {seed}: {data.hex()}")
            raise
        if not np.isfinite(samples).all() or not (salvage or len(samples) == lungpress.info(data).frames):
            raise AssertionError(f"Case {number} of seed {seed} gave bad audio: {data.hex()}")
        outcomes["decoded"] += 1
    return outcomes


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--cases", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    print(dict(fuzz(arguments.cases, arguments.seed)))


if __name__ == "__main__":
    main()
