"""The stage `features`."""

from lungpress.datasets.examples import save_features
from lungpress.datasets.tasks import in_any_task
from lungpress.models.extraction import Extraction
from lungpress.models.features.base import SAMPLE_RATE, extract_each
from lungpress.workspace.artifacts import Workspace
from lungpress.workspace.packs import read_pack


def features(work: Workspace) -> None:
    """Take the feature sets from whole recordings and their altered copies, and the light ones from clips."""
    if not work.tasks:
        work.folder("features/recordings")
        return save_features(work.folder("features") / "clips.npz", {})
    extraction, load = work.setting("features", Extraction), work.loader(SAMPLE_RATE)
    recordings = work.resampled(in_any_task(work.manifest, work.tasks))
    extraction.examples(recordings, load=load).save(work.folder("features/recordings"))
    light = {name: each for name, each in extraction.sets.items() if not each.costly}
    clips = read_pack(work.artifact("augment/clips"))
    save_features(work.folder("features") / "clips.npz", extract_each(light, clips, load=load))
