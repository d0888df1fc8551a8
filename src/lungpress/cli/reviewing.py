"""Judge a `.lung` file that a folder's run of `lungpress compress` finds in its place."""

from dataclasses import replace

from lungpress.base.errors import LungpressError
from lungpress.cli.batch import ALREADY_THERE, Converted, not_as_asked
from lungpress.cli.info import describe_band
from lungpress.cli.jobs import Job
from lungpress.cli.making import Request
from lungpress.cli.proof import Original, Proof, prove
from lungpress.lung.declarations import FileHeader
from lungpress.lung.description import Info, read_info
from lungpress.lung.encoding import plan_live
from lungpress.lung.options import DEFAULT_KBPS, KBPS_RANGE
from lungpress.lung.origin import Origin, goal_as_options, goal_of
from lungpress.lung.reader import Reader
from lungpress.lung.tags import Metadata


def review(job: Job, *, request: Request, progress: bool) -> Converted:
    assert job.source
    assert job.target
    try:
        with job.target.open("rb") as file:
            info = read_info(file)
            file.seek(0)
            reader = Reader(file)
            origin = reader.metadata.origin
            file.seek(0)
            is_enough = origin or not info.lossless  # which saves decoding it
            proof = Proof(origin, None, info.whole_wav, info.live) if is_enough else prove(file)
    except LungpressError as error:
        return not_as_asked(job, f"cannot be read ({str(error).split('. ')[0]})")
    if not _has_settings(reader.header, reader.metadata, request):
        return not_as_asked(job, f"was made with other settings ({describe_settings(info, origin)})")
    is_same = (source := Original(job.source)).gave(job.target, proof)
    if is_same is False:
        return not_as_asked(job, f"{job.source} has changed since it was made, or is not its source")
    if info.tags != request.tags(source) or (info.whole_wav and not request.keeps_tags):
        return not_as_asked(job, "was made with other settings for its tags (--tag or --no-tags)")
    if is_same is None:
        return not_as_asked(job, "does not record its source or its rate, which may differ", is_certain=False)
    if info.lossless and not info.whole_wav and request.keeps_tags and source.is_wav:
        return not_as_asked(job, f"holds only the samples and tags of {job.source}", is_certain=False)
    return ALREADY_THERE


def _has_settings(header: FileHeader, metadata: Metadata, request: Request) -> bool:
    settings, origin = request.settings, metadata.origin
    if request.keeps_findings:
        if not metadata.findings:
            return False
        if header.depth:
            return True
        if (
            origin
            and origin.goal[0] != "s"
            and KBPS_RANGE[1] >= float(origin.goal[1:]) >= (settings.kbps or KBPS_RANGE[0])
        ):
            settings = replace(settings, kbps=float(origin.goal[1:]))
    if (header.is_live, bool(header.depth)) != (request.is_live, settings.lossless):
        return False
    if settings.lossless:
        return True
    if header.is_live:
        sizes = {"sample_rate": header.sample_rate, "channels": header.channels}
        plan = plan_live(settings.kbps or DEFAULT_KBPS, request.max_packet_bytes, **sizes)
        return (header.band_name, (header.packet_samples, header.packet_bytes)) == (settings.band, plan)
    wanted = settings.band, min(header.sample_rate, settings.coding_rate)
    return (header.band_name, header.coding_rate) == wanted and (
        not origin or origin.goal == goal_of(settings)
    )


def describe_settings(info: Info, origin: Origin | None) -> str:
    if info.lossless:
        return "--lossless"
    goal = goal_as_options(origin.goal) if origin else f"{'--live, ' * info.live}{info.kbps:.2f} kbit/s"
    return f"lossy, {goal}, band {describe_band(info)}"
