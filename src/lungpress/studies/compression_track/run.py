"""The stage `track`."""

from lungpress.datasets.halves import spread, with_halves
from lungpress.studies.compression_track.settings import CompressionTrack
from lungpress.workspace.artifacts import Workspace

_SKIPPED = "SPRSound's compression track is skipped"


def track(work: Workspace) -> None:
    """Code SPRSound's raw test recordings at each ratio, with every codec that can reach it."""
    count = work.setting("track", CompressionTrack).recordings
    if work.manifest.name != "sprsound" or count == 0:
        why = "track.recordings is 0" if work.manifest.name == "sprsound" else "this is another data set"
        work.save("track", [f"{_SKIPPED}: {why}."])
        return
    from lungpress.studies.compression_track.entries import score_entries  # slow to import

    recordings, notes = with_halves(work.manifest.recordings)
    tested = recordings[recordings["side"] == "test"]
    tested = spread(tested, count or len(tested))
    scores, left_out = score_entries(dict(zip(tested["recording"], work.original(tested), strict=True)))
    if scores.empty:
        work.save("track", [*notes, *left_out, f"{_SKIPPED}: no test recording could be scored."])
        return
    work.save("track", notes + left_out, scores=scores.merge(tested[["recording", "group"]]))
