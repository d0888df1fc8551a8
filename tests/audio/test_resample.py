import numpy as np
import pytest

from lungpress.audio.resample import resample, resample_blocks


@pytest.mark.parametrize(("from_hz", "to_hz"), [(44_100, 4000), (1000, 4000), (4000, 4000)])
@pytest.mark.parametrize("shape", [(1,), (30_001,), (9000, 2)])
def test_blocks_give_what_the_whole_does(from_hz, to_hz, shape):
    samples, rates = np.random.default_rng(0).normal(size=shape), {"from_hz": from_hz, "to_hz": to_hz}
    joined = np.concatenate(list(resample_blocks(np.split(samples, [0, 1, 700, 8000]), **rates)))
    np.testing.assert_allclose(joined, resample(samples, **rates), atol=1e-9)
