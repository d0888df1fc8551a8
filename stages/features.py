"""Take the feature sets from whole recordings and their altered copies, and the light ones from clips."""

from lungpress.datasets.manifest import Manifest
from lungpress.datasets.tasks import in_any_task
from lungpress.models.extraction import Extraction
from lungpress.models.feature_files import save_features
from lungpress.models.features.base import SAMPLE_RATE, extract_each
from stages.common import DATA, MANIFEST, output, run, section
from stages.resampled import loader, with_resampled_paths
from stages.tasks import load_tasks


def main() -> None:
    extraction, load = section("features", Extraction), loader(SAMPLE_RATE)
    manifest = Manifest.load(MANIFEST)
    recordings = in_any_task(manifest, load_tasks())
    extraction.examples(with_resampled_paths(recordings), load=load).save(output("features", "recordings"))

    light = {name: features for name, features in extraction.sets.items() if not features.costly}
    clips = sorted((DATA / "augment" / "clips").glob("*.npy"))
    save_features(output("features") / "clips.npz", extract_each(light, clips, load=load))


if __name__ == "__main__":
    run(main)
