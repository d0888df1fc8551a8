"""Pass whole recordings through any pretrained encoders. They are slow, so they have a stage of their own."""

from pydantic import InstanceOf

from lungpress.datasets.manifest import Manifest
from lungpress.datasets.tasks import in_any_task
from lungpress.models.feature_files import save_features
from lungpress.models.features.base import SAMPLE_RATE, FeatureSet, extract_each
from stages.common import MANIFEST, output, run, section
from stages.resampled import loader, with_resampled_paths
from stages.tasks import load_tasks


def main() -> None:
    encoders = section("embed", dict[str, InstanceOf[FeatureSet]])
    if not encoders:
        print("Skipped: no pretrained encoder is switched on. features=pretrained adds one.")
    manifest = Manifest.load(MANIFEST)
    recordings = in_any_task(manifest, load_tasks())
    paths = list(with_resampled_paths(recordings)["path"])
    save_features(output("embed") / "features.npz", extract_each(encoders, paths, load=loader(SAMPLE_RATE)))


if __name__ == "__main__":
    run(main)
