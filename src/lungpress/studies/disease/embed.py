"""The stage `embed`."""

from pydantic import InstanceOf

from lungpress.datasets.examples import save_features
from lungpress.datasets.tasks import in_any_task
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet, extract_each
from lungpress.workspace.artifacts import Workspace


def embed(work: Workspace) -> None:
    """Pass whole recordings through any pretrained encoders. They are slow, so they have their own stage."""
    if not (encoders := work.setting("embed", dict[str, InstanceOf[FeatureSet]])):
        print("Skipped: no pretrained encoder is switched on. features=pretrained adds one.")
    paths = list(work.resampled(in_any_task(work.manifest, work.tasks))["path"])
    found = extract_each(encoders, paths, load=work.loader(SAMPLE_RATE)) if paths else {}
    save_features(work.folder("embed") / "features.npz", found)
