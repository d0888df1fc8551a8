import numpy as np
import pytest

from lungpress.codecs.adaptive_dct.lloyd import lloyd, train_quantiser

MAX_1960 = {1: [0.7980], 2: [0.4528, 1.510], 3: [0.2451, 0.7560, 1.344, 2.152]}  # for a unit Gaussian


@pytest.mark.parametrize("bits", MAX_1960)
def test_a_gaussian_gets_the_published_levels(bits):
    edges = np.linspace(0, 8, 8001)
    masses = np.exp(-0.5 * (edges[1:] - edges[1] / 2) ** 2)
    assert lloyd(edges, masses, bits=bits) == pytest.approx(MAX_1960[bits], abs=2e-3)


@pytest.mark.parametrize(("bits", "optimum_db"), [(1, 4.40), (2, 9.30), (4, 20.22)])
def test_training_comes_near_the_optimum_on_unseen_values(bits, optimum_db):
    seen, unseen = np.random.default_rng(0).normal(size=(2, 20_000))
    levels = train_quantiser(seen, bits=bits)
    errors = np.abs(np.abs(unseen)[:, None] - levels).min(axis=1)
    assert -10 * np.log10(np.mean(errors**2)) == pytest.approx(optimum_db, abs=0.7)


@pytest.mark.parametrize("values", [np.zeros(3), np.ones(1), np.array([0.1, 400.0])])
def test_a_few_values_still_give_rising_levels(values):
    levels = train_quantiser(values, bits=10)
    assert len(levels) == 512
    assert (np.diff(levels, prepend=0) > 0).all()
