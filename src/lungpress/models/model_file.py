"""The model file: versioned JSON that holds a model and the record of how it was made."""

import json
from pathlib import Path

from pydantic import ValidationError

from lungpress.base.errors import LungpressError
from lungpress.base.files import atomic_write
from lungpress.models.cycles.model import CycleModel, MarkingModel
from lungpress.models.disease_model import DiseaseModel
from lungpress.models.network.model import NetworkModel, TrackingModel

FORMAT = "lungpress-model"
VERSION = 2  # the newest. It added `TrackingModel`, and every other model is still written as 1
MAX_FILE_BYTES = 16 * 2**20

StoredModel = DiseaseModel | MarkingModel
KINDS: dict[str, type[StoredModel]] = {"disease": DiseaseModel, "cycles": CycleModel}
NETWORKS: dict[tuple[str, str], type[StoredModel]] = {  # by kind and features
    ("cycles", "pictures"): NetworkModel,
    ("cycles", "spectrograms"): TrackingModel,
}


def save_model(model: StoredModel, path: Path) -> None:
    with atomic_write(path) as file:
        file.write(model.model_dump_json(indent=1).encode() + b"\n")


def load_model(path: Path) -> StoredModel:
    """Read and check a model. Nothing in the file is run."""
    with path.open("rb") as file:
        data = file.read(MAX_FILE_BYTES + 1)
    try:
        fields = json.loads(data) if len(data) <= MAX_FILE_BYTES else None
    except (ValueError, RecursionError):
        fields = None
    if not isinstance(fields, dict) or fields.get("format") != FORMAT:
        raise LungpressError(
            f"{path}: is not a lungpress model, or is cut short. Give a file that `lungpress train` wrote."
        )
    if fields.get("version") not in range(1, VERSION + 1):
        raise LungpressError(
            f"{path}: has format version {fields.get('version')!r}; this lungpress reads up to {VERSION}. "
            "Upgrade it."
        )
    if (kind := str(fields.get("kind"))) not in KINDS:
        raise LungpressError(
            f"{path}: holds a model of a kind that this lungpress lacks, {kind!r}. Upgrade it."
        )
    try:
        return NETWORKS.get((kind, str(fields.get("features"))), KINDS[kind]).model_validate(fields)
    except ValidationError as error:
        first = error.errors()[0]
        cause = ": ".join([*map(str, first["loc"][:2]), first["msg"].removeprefix("Value error, ")])
        raise LungpressError(f"{path}: is damaged ({cause}). Copy it again, or train it again.") from error
    except LungpressError as error:
        raise LungpressError(f"{path}: {error}") from error
