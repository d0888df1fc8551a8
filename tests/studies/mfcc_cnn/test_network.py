from functools import partial

import numpy as np
import pytest

torch = pytest.importorskip("torch")

from lungpress.audio.read import read_mono  # noqa: E402
from lungpress.base.errors import LungpressError  # noqa: E402
from lungpress.datasets.icbhi import read_icbhi  # noqa: E402
from lungpress.models.cycles.labels import cycle_table  # noqa: E402
from lungpress.studies.mfcc_cnn import section, training  # noqa: E402
from lungpress.studies.mfcc_cnn.inputs import segments  # noqa: E402
from lungpress.studies.mfcc_cnn.network import MfccNetwork  # noqa: E402
from lungpress.studies.mfcc_cnn.run import run_networks  # noqa: E402
from lungpress.studies.mfcc_cnn.settings import Cnn, FrontEnd, Recipe  # noqa: E402

TINY = Recipe(width=1 / 16, epochs=6, learning_rate=0.003, batch_size=16, protocols=["official"], seeds=[0])


@pytest.fixture(autouse=True)
def one_thread(monkeypatch):
    monkeypatch.setenv("LUNGPRESS_WORKERS", "1")


def patterns(count, seed):
    """Each class raises its own coefficient."""
    rng, labels = np.random.default_rng(seed), np.arange(count) % 4
    raised = [3 * (np.arange(13)[:, None] == 3 * label) for label in labels]
    noisy = [[(rng.normal(size=(13, rng.integers(20, 48))) + each).astype(np.float32)] for each in raised]
    return segments(noisy, labels)


def train(folder, recipe=TINY):
    return training.train_network(
        patterns(256, 0), patterns(40, 1), shape=(13, 48), recipe=recipe, seed=0, folder=folder
    )


def test_the_shortcuts_give_the_plain_networks_logits():
    torch.manual_seed(0)
    network = MfccNetwork((13, 431), width=1 / 16).eval()
    for parameter in network.parameters():
        parameter.data += 0.02 * torch.randn_like(parameter)  # biases, so that padding is not zero
    inputs = [torch.randn(13, frames) for frames in [431, 1, 430, *range(5, 400, 6)]]
    x = torch.stack([torch.nn.functional.pad(each, (0, 431 - each.shape[1])) for each in inputs])[:, None]
    for block in [*network.early, *network.late]:
        x = torch.nn.functional.max_pool2d(block.convolution(x).relu(), block.pool, ceil_mode=True)
    torch.testing.assert_close(network(inputs), network.head(x), atol=1e-4, rtol=1e-4)


def test_a_tiny_network_learns_and_keeps_the_epoch_that_validation_prefers(tmp_path):
    trained, unseen = train(tmp_path), patterns(80, 2)
    assert (trained.answers(unseen) == unseen.label).mean() > 0.9
    assert trained.best_epoch == 1 + np.argmax([epoch["validation_score"] for epoch in trained.history])


def test_an_interrupted_run_resumes_and_ends_as_an_unbroken_one(tmp_path, monkeypatch):
    recipe, schedule, steps = TINY.model_copy(update={"epochs": 2}), training._schedule, []
    whole = train(tmp_path / "whole", recipe)

    def interrupt(progress):
        steps.append(progress)
        if len(steps) == 20:
            raise KeyboardInterrupt
        return schedule(progress)

    monkeypatch.setattr(training, "_schedule", interrupt)
    with pytest.raises(KeyboardInterrupt):
        train(tmp_path / "broken", recipe)
    resumed = train(tmp_path / "broken", recipe)
    assert len(steps) == 20 + 16
    assert resumed.history == whole.history
    torch.testing.assert_close(resumed.network.state_dict(), whole.network.state_dict(), atol=0, rtol=0)

    next((tmp_path / "broken").iterdir()).write_bytes(b"PK")
    with pytest.raises(LungpressError, match="damaged checkpoint"):
        train(tmp_path / "broken", recipe)


def test_recordings_become_a_report_under_both_protocols(cohort, tmp_path):
    manifest = read_icbhi(cohort)
    cycles = cycle_table(manifest.recordings, manifest.cycles)
    recipe = TINY.model_copy(update={"epochs": 1, "protocols": ["random_cycles", "official"]})
    settings = Cnn(front_end=FrontEnd(sample_rate=4000), networks={"tiny": recipe})
    load = partial(read_mono, sample_rate=4000)
    random, (official, _) = run_networks(cycles, settings, load=load, checkpoints=tmp_path)
    assert section.cnn_table(*random)["cycles"].item() == np.ceil(len(cycles) / 5)
    assert list(official.index) == list(cycles.index[cycles["side"] == "test"])
    assert section.cnn_class_table(official)["support"].sum() == len(official)
