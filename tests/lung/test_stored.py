"""The core's resamplers, on stored files, against soxr."""

import io

import numpy as np
import pytest
import soxr

import lungpress
from lungpress.lung.decoding import StreamDecoder
from tests.lung.sounds import snr
from tools.check_codec import GOLDEN

FILES = {path.stem: path.read_bytes() for path in sorted(GOLDEN.glob("*.lung"))}
RESAMPLED = [
    name for name, data in FILES.items() if (info := lungpress.info(data)).coding_rate < info.sample_rate
]


@pytest.mark.parametrize("name", RESAMPLED)
def test_a_stored_file_is_within_40_db_of_soxr_from_end_to_end(name):
    decoder, (samples, rate) = StreamDecoder(io.BytesIO(FILES[name])), lungpress.decompress(FILES[name])
    margin = decoder.coding_rate  # the first and last samples are taken to last for ever
    coded = np.pad(np.concatenate(list(decoder.coded())), ((margin, margin), (0, 0)), "edge")
    expected = soxr.resample(coded, decoder.coding_rate, rate, quality="VHQ")[rate : rate + len(samples)]
    assert snr(expected, samples.reshape(expected.shape)) > 40
