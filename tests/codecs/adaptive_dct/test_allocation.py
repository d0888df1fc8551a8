import numpy as np
import pytest

from lungpress.codecs.adaptive_dct.allocation import (
    MAX_BITS,
    allocate,
    average,
    density,
    density_factor,
    uniform,
    variance,
)


def test_uniform_shares_the_bits_among_the_first_thirty():
    bits = allocate(uniform(np.ones((5, 128))), 196)
    assert bits.tolist() == [7] * 16 + [6] * 14 + [0] * 98


@pytest.mark.parametrize("seed", range(5))
def test_variance_follows_equation_6_to_the_nearest_bit(seed):
    rng = np.random.default_rng(seed)
    coefficients = rng.normal(size=(500, 128)) * 2 ** rng.uniform(-3, 3, 128)
    log_variances = np.log2(np.mean(coefficients**2, axis=0))
    equation_6 = 5 + (log_variances - log_variances.mean()) / 2
    bits = allocate(variance(coefficients), 5 * 128)
    assert bits.sum() == 5 * 128
    assert np.ptp(bits - equation_6) <= 1


def test_bits_are_never_negative_nor_above_the_most():
    assert allocate(np.array([1e12, 1.0, 1e-12]), 12).tolist() == [MAX_BITS, 2, 0]


def test_the_density_factor_equals_equation_8_worked_in_closed_form():
    rng = np.random.default_rng(0)
    assert density_factor(rng.uniform(-3, 3, 200_000)) == pytest.approx(1, rel=0.01)
    triangle = rng.triangular(-1, 0, 1, 200_000)
    assert density_factor(triangle) == pytest.approx(1.5**3 * 6 / 12, rel=0.02)


def test_density_favours_heavy_tails_at_equal_variance():
    rng = np.random.default_rng(0)
    coefficients = np.stack([rng.uniform(-1, 1, 50_000), rng.laplace(size=50_000)], axis=1)
    flat, peaked = allocate(density(coefficients / coefficients.std(axis=0)), 9)
    assert (flat, peaked) == (4, 5)


def test_an_average_keeps_the_total():
    allocations = np.random.default_rng(0).multinomial(100, np.full(128, 1 / 128), size=5)
    mean = average(allocations)
    assert mean.sum() == 100
    assert np.abs(mean - allocations.mean(axis=0)).max() < 1
