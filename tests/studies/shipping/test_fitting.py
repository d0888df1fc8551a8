import numpy as np
import pandas as pd
import pytest

from lungpress.models.model_file import load_model
from lungpress.models.network.layers import forward
from lungpress.models.network.spectrograms import spectrograms
from lungpress.report.page import Page
from lungpress.studies.recordings.run import clean, download, download_external
from lungpress.studies.shipping import run, section
from lungpress.studies.shipping.settings import Schedule, Shipping
from lungpress.studies.shipping.training import trained_networks
from lungpress.studies.shipping.variation import Variation
from lungpress.workspace.artifacts import Workspace

torch = pytest.importorskip("torch")


def test_the_numpy_pass_is_pytorchs():
    from lungpress.studies.shipping.fitting import TrainableNetwork

    seen, network = spectrograms(np.random.default_rng(0).laplace(size=9000)), TrainableNetwork(0.25)
    tensors = [torch.from_numpy(each[np.newaxis].astype(np.float32)) for each in seen]
    for _ in range(20):  # so that the normalisations have something to fold in
        network(*tensors)
    expected = network.eval()(*tensors)[0].detach().numpy()
    np.testing.assert_allclose(forward(seen, network.export()), expected, atol=1e-4)


def test_the_stage_learns_wheezes_and_scores_only_patients_it_never_saw(tmp_path):
    sizes = {"copd_patients": 14, "healthy_patients": 4, "recordings_per_copd_patient": 1, "seconds": 8.0}
    settings = {"folds": 2, "networks_alone": 1, "variation": {"copies": 1, "clips": 2}}
    settings["schedule"] = {"updates": 120, "batch_size": 8}
    first, second = ({"_target_": "lungpress.datasets.demo.Demo", "seed": seed, **sizes} for seed in (0, 1))
    data = {"dataset": first, "external": {"dataset": second}, "clean": {"sample_rate": 4000}}
    work = Workspace({"shipping": settings, "track": {"recordings": 0}, **data}, tmp_path)
    for stage in (download, clean, download_external, run.shipping):
        stage(work)
    answers = work.result("shipping", "answers")
    assert answers.groupby("group")["protocol"].nunique().max() == 1
    assert "(synthetic data)" in next(iter(list(section.write(work, page := Page(True, "", "")))))
    assert page.tables["shipping"].query("scored == 'Test half'")["wheeze_auc"].min() > 0.8
    assert load_model(tmp_path / "results/shipping/model.json").training.synthetic
    assert not any((tmp_path / "checkpoints").iterdir())
    left_out = load_model(tmp_path / "results/shipping/model.json").detector.left_out
    assert {name for own in left_out for name in own} == set(answers.query("protocol == 'folds'")["patient"])


def test_a_finished_network_is_not_trained_again_unless_the_settings_change(tmp_path):
    rows = {"recording": "a", "path": "a", "digest": "0", "group": "p", "dataset": "d", "label": [0, 1]}
    spans = {"start_seconds": [0.0, 2.0], "end_seconds": [2.0, 4.0], "crackles": [0, 1], "wheezes": 0}
    cycles, loaded = pd.DataFrame(rows | spans), []

    def load(path):
        loaded.append(path)
        return np.random.default_rng(0).normal(size=16_000)

    def trained(seed):
        schedule, variation = Schedule(updates=10, batch_size=2, mix_up=1.0), Variation(copies=0, clips=1)
        settings = Shipping(seed=seed, schedule=schedule, variation=variation)
        return trained_networks([cycles], cycles, cycles[:0], settings, load=load, checkpoints=tmp_path)[0]

    first = trained(0)
    np.testing.assert_equal(trained(0), first)
    assert len(loaded) == 1
    assert not np.array_equal(trained(1)["head.bias"], first["head.bias"])
