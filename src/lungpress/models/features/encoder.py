"""A frozen Whisper encoder from Hugging Face. It needs the `torch` extra, and the network on first use."""

from functools import cache
from importlib.util import find_spec
from typing import Any, ClassVar, Self

import numpy as np
from pydantic import Field, model_validator

from lungpress.audio.resample import resample
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet

_REVISIONS = {"openai/whisper-tiny": "169d4a4341b33bc18d8881c4b69c2e104e1cc0af"}


class Encoder(FeatureSet):
    """The mean and deviation over time of the last layer, without the padding. Long audio goes in pieces."""

    costly: ClassVar[bool] = True

    model: str = Field("openai/whisper-tiny", min_length=1)
    revision: str | None = None  # a commit on the hub. The default model has one of its own

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not (find_spec("torch") and find_spec("transformers")):
            raise ValueError("a pretrained encoder needs PyTorch. Install it: pip install '.[torch]'")
        return self

    def extract(self, samples: Array) -> Array:
        import torch

        front, encoder = _load(self.model, self.revision or _REVISIONS.get(self.model, "main"))
        audio = resample(
            samples / (np.abs(samples).max() or 1), from_hz=SAMPLE_RATE, to_hz=front.sampling_rate
        )
        states = []
        for start in range(0, len(audio), front.n_samples):
            piece = audio[start : start + front.n_samples]
            mels = front(piece, sampling_rate=front.sampling_rate, return_tensors="pt").input_features
            with torch.inference_mode():
                layer = encoder(mels).last_hidden_state[0].numpy()
            states.append(layer[: -(-len(piece) * len(layer) // front.n_samples)])
        everything = np.concatenate(states)
        return np.concatenate([everything.mean(axis=0), everything.std(axis=0)])


@cache
def _load(name: str, revision: str) -> tuple[Any, Any]:
    import transformers

    try:
        front = transformers.WhisperFeatureExtractor.from_pretrained(name, revision=revision)
        model = transformers.WhisperModel.from_pretrained(name, revision=revision, use_safetensors=True)
    except (OSError, ValueError) as error:
        raise LungpressError(
            f"{name}: cannot be loaded as a Whisper model ({error}). Check the name and the network."
        ) from error
    return front, model.encoder.float().eval()  # a checkpoint may be stored in half precision
