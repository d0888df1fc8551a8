import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def real_data():
    """The folder that holds icbhi-filtered, icbhi-unfiltered, kauh and the other real copies."""
    folder = os.environ.get("LUNGPRESS_TEST_DATA")
    if not folder:
        pytest.skip("LUNGPRESS_TEST_DATA is not set")
    return Path(folder)
