import numpy as np
import pytest
from sklearn.decomposition import DictionaryLearning
from sklearn.linear_model import orthogonal_mp

from lungpress.codecs.framework.dictionary import learn_dictionary, matching_pursuit
from lungpress.codecs.framework.svd import truncated_svd

RNG = np.random.default_rng(0)
MATRIX = (np.eye(12) + 0.5 * np.eye(12, k=1)) @ RNG.normal(size=(12, 300)) * np.geomspace(3, 0.3, 12)[:, None]
SETTINGS = {"atoms": 6, "alpha": 1.0, "nonzero_codes": 3, "iterations": 200, "tolerance": 1e-6}


def test_the_svd_is_numpys_with_fixed_signs():
    u, s, vt = truncated_svd(MATRIX, rank=4)
    their_u, their_s, their_vt = np.linalg.svd(MATRIX, full_matrices=False)
    np.testing.assert_allclose(s, their_s[:4])
    np.testing.assert_allclose(u * s @ vt, their_u[:, :4] * their_s[:4] @ their_vt[:4], atol=1e-9)
    np.testing.assert_allclose(truncated_svd(-MATRIX, rank=4)[0], u, atol=1e-9)


def test_a_rank_that_the_matrix_lacks_is_zeros():
    u, s, vt = truncated_svd(np.outer([1.0, 2], [3.0, 4]), rank=3)
    np.testing.assert_allclose(s, [5 * np.sqrt(5), 0, 0])
    assert not u[:, 1:].any()
    assert not vt[1:].any()


def test_the_pursuit_is_scikit_learns():
    atoms = RNG.normal(size=(8, 300))
    atoms /= np.linalg.norm(atoms, axis=1, keepdims=True)
    theirs = orthogonal_mp(atoms.T, MATRIX.T, n_nonzero_coefs=3).T
    np.testing.assert_allclose(matching_pursuit(MATRIX, atoms, 3), theirs, atol=1e-9)


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.ConvergenceWarning")
def test_the_objective_is_as_low_as_scikit_learns():
    theirs = DictionaryLearning(6, alpha=1, max_iter=200, tol=1e-6, fit_algorithm="cd", random_state=0).fit(
        MATRIX
    )
    assert learn_dictionary(MATRIX, **SETTINGS).objective == pytest.approx(theirs.error_[-1], rel=0.02)


def test_codes_do_not_depend_on_the_sign_or_the_order_of_samples():
    first = learn_dictionary(MATRIX, **SETTINGS)
    np.testing.assert_allclose(learn_dictionary(-MATRIX[:, ::-1], **SETTINGS).codes, first.codes, atol=1e-6)
    np.testing.assert_allclose(np.linalg.norm(first.mixing @ MATRIX, axis=1), 1)
    assert (first.codes != 0).sum(axis=1).max() == 3


def test_more_atoms_than_rows_rebuild_the_matrix():
    learnt = learn_dictionary(MATRIX[:2], **SETTINGS)
    np.testing.assert_allclose(learnt.codes @ learnt.mixing @ MATRIX[:2], MATRIX[:2], atol=1e-5)
