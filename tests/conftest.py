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


@pytest.fixture(scope="session")
def cohort(tmp_path_factory):
    """A small synthetic cohort in the ICBHI layout, with a labels.csv. Copy it before changing it."""
    from lungpress.datasets.demo import Demo

    folder = tmp_path_factory.mktemp("data") / "cohort"
    sizes = {"copd_patients": 5, "healthy_patients": 4, "pneumonia_patients": 3}
    Demo(**sizes, recordings_per_copd_patient=2, seconds=4.0).write(folder)
    return folder


@pytest.fixture(scope="session")
def make_examples():
    """Made-up patients, whose features hold their class (`signal`) and their identity (`quirk`)."""
    import numpy as np
    import pandas as pd

    from lungpress.classify.examples import Examples

    def make(patients, *, recordings=2, copies=1, signal=0.0, quirk=1.0, values=12, seed=0):
        rng = np.random.default_rng(seed)
        rows, features = [], []
        for label, (diagnosis, count) in enumerate(patients.items()):
            for number in range(count):
                name = f"{seed}{diagnosis}{number}"
                centre = quirk * rng.normal(size=values) + signal * (np.arange(values) == label)
                person = {"patient": name, "group": name, "diagnosis": diagnosis, "age": rng.uniform(20, 80)}
                for recording in (f"{name}-{index}" for index in range(recordings)):
                    for view in ["plain"] + ["augmented"] * copies:
                        rows.append({**person, "recording": recording, "digest": recording, "view": view})
                        features.append(centre + 0.3 * rng.normal(size=values))
        table = pd.DataFrame(rows).assign(device="", in_paper_set=True)
        return Examples(table, {"x": np.array(features)})

    return make
