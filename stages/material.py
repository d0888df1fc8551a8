"""Gather what the classifying stages read."""

from lungpress.base.errors import LungpressError
from lungpress.datasets.manifest import read_csv
from lungpress.models.examples import Examples
from lungpress.models.feature_files import load_features
from lungpress.studies.disease.trials import Material
from stages.common import DATA


def load_clips(method: str, feature_sets: list[str]) -> Examples:
    """The clips with some of one method's feature sets."""
    features = load_features(DATA / "compress" / method / "features.npz")
    if absent := [name for name in feature_sets if name not in features]:
        raise LungpressError(
            f"Setting classify.feature_sets: method {method}'s {', '.join(absent)} is too large to classify. "
            f"Choose from {', '.join(features)}."
        )
    return Examples(read_csv(DATA / "augment" / "clips.csv"), {name: features[name] for name in feature_sets})


def load_recordings() -> Examples:
    recordings = Examples.load(DATA / "features" / "recordings")
    return recordings.with_plain(load_features(DATA / "embed" / "features.npz"))


def load_material(method: str, feature_sets: list[str]) -> Material:
    clips = load_clips(method, feature_sets)
    light = load_features(DATA / "features" / "clips.npz")
    return Material(Examples(clips.table, {**clips.features, **light}), load_recordings())
