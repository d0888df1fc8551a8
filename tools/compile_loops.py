"""Compile and cache the inner loops once, so that no worker of the pipeline or the tests has to."""

import operator

import numpy as np

from lungpress.base.parallel import parallel_map
from lungpress.codecs.framework.methods import paper_methods
from lungpress.codecs.lung_codec import LungCodec
from lungpress.models.classifiers import Forest

NOISE = np.random.default_rng(0).normal(0, 0.1, 8000)


def run_codec() -> None:
    LungCodec().decompress(LungCodec().compress(NOISE, 4000))


def run_framework() -> None:
    for method in paper_methods().values():
        method.decompress(method.compress(NOISE.astype(np.float32), 4000))
    rows = NOISE.reshape(-1, 8)
    Forest(trees=1, backend="compiled").train(rows, np.arange(len(rows)) % 2, seed=0)[0](rows)


if __name__ == "__main__":
    list(parallel_map(operator.call, [run_codec, run_framework], label="Compiling"))
