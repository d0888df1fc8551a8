import numpy as np
import pytest
import soxr

from lungpress.base.errors import LungpressError
from lungpress.models.features.encoder import Encoder

torch = pytest.importorskip("torch")
transformers = pytest.importorskip("transformers")

NOISE = np.random.default_rng(0).uniform(-1, 1, 8000)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A Whisper too small to need a download."""
    path = tmp_path_factory.mktemp("whisper")
    sizes = {"layers": 1, "attention_heads": 1, "ffn_dim": 8}
    config = transformers.WhisperConfig(
        d_model=8, **{f"{half}_{k}": v for half in ("encoder", "decoder") for k, v in sizes.items()}
    )
    torch.manual_seed(0)
    transformers.WhisperModel(config).save_pretrained(path)
    transformers.WhisperFeatureExtractor().save_pretrained(path)
    return str(path)


def test_it_pools_the_last_layer_over_the_sound_and_not_the_padding(folder):
    audio = soxr.resample(NOISE / np.abs(NOISE).max(), 4000, 16_000, quality="VHQ")
    mels = transformers.WhisperFeatureExtractor()(
        audio, sampling_rate=16_000, return_tensors="pt"
    ).input_features
    states = (
        transformers.WhisperModel.from_pretrained(folder)
        .encoder(mels)
        .last_hidden_state[0, :100]
        .detach()
        .numpy()
    )
    np.testing.assert_allclose(
        Encoder(model=folder).extract(0.1 * NOISE), np.r_[states.mean(0), states.std(0)], atol=1e-3
    )


def test_sound_after_thirty_seconds_counts(folder):
    long = np.resize(NOISE, 40 * 4000)
    quieter = long * (np.arange(len(long)) < 31 * 4000)
    assert np.abs(Encoder(model=folder).extract(long) - Encoder(model=folder).extract(quieter)).max() > 1e-4


def test_a_folder_without_a_model_is_named(tmp_path):
    with pytest.raises(LungpressError, match="cannot be loaded as a Whisper model"):
        Encoder(model=str(tmp_path)).extract(NOISE)


@pytest.mark.parametrize("kind", ["float16", "bfloat16"])
def test_a_checkpoint_in_half_precision_gives_nearly_the_same(folder, tmp_path, kind):
    transformers.WhisperModel.from_pretrained(folder).to(getattr(torch, kind)).save_pretrained(tmp_path)
    transformers.WhisperFeatureExtractor().save_pretrained(tmp_path)
    np.testing.assert_allclose(
        *(Encoder(model=str(each)).extract(NOISE) for each in (tmp_path, folder)), atol=0.02
    )


def test_the_default_model_is_asked_for_by_its_commit(monkeypatch):
    def refuse(name, *, revision):
        raise OSError(revision)

    monkeypatch.setattr(transformers.WhisperFeatureExtractor, "from_pretrained", refuse)
    with pytest.raises(LungpressError, match=r"\([0-9a-f]{40}\)"):
        Encoder().extract(NOISE)
