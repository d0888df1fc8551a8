"""`lungpress test ARCHIVE --against SOURCES`: whether each source has a file that was made from it as it is.

A source is tried with the file that `compress` would have named after it. Failing that, it may be in one that
was renamed: one that is named after no source. No file stands for two sources.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from lungpress.audio.metadata import other_metadata
from lungpress.audio.read import is_audio
from lungpress.base.errors import LungpressError
from lungpress.base.files import find_files
from lungpress.cli.batch import Converted, attempt, attempt_all, report
from lungpress.cli.jobs import Job, gather_files
from lungpress.cli.proof import Original, Proof, prove
from lungpress.cli.terminal import Exit, say
from lungpress.lung.container import is_lung
from lungpress.lung.origin import goal_as_options

_KINDS = _WHOLE, _SAMPLES, _LOSSY = "lossless byte for byte", "lossless in their samples", "lossy"


def check_against(archive_paths: Sequence[Path], source_paths: Sequence[Path]) -> Exit:
    if absent := next((path for path in (*archive_paths, *source_paths) if not path.exists()), None):
        raise LungpressError(f"{absent}: there is no such file or folder. Check the path.")
    sources = _each_once(gather_files(source_paths, is_audio, "audio")[0])
    archives = _each_once(gather_files(archive_paths, is_lung, ".lung")[0])
    decoded = attempt_all([Job(path, None) for path in archives], _prove, label="Decoding")
    proofs = {path: each for path, each in zip(archives, decoded, strict=True) if isinstance(each, Proof)}
    damaged = [each for each in decoded if isinstance(each, Converted)]

    by_stem = defaultdict(list)
    for path in archives:
        by_stem[_stem(path, archive_paths)].append(path)
    named = [by_stem.get(_stem(path, source_paths), []) for path in sources]
    named = [archives] if len(archives) == len(sources) == 1 else named
    jobs = [Job(path, own.pop(0) if own else None) for path, own in zip(sources, named, strict=True)]
    outcomes = attempt_all(jobs, partial(_judge, proofs=proofs), label="Comparing")
    taken = {job.target for job in jobs}
    spare = {path: proof for path, proof in proofs.items() if path not in taken}
    for place, job in enumerate(jobs):
        if outcomes[place].code and spare:
            found = attempt(job, convert=partial(_find_renamed, spare=spare), progress=False)
            outcomes[place] = found or outcomes[place]

    for outcome in outcomes:
        if outcome.summary:
            say(outcome.summary)
    others = _others(source_paths, {*sources, *archives})
    for path, reason in others:
        say(f"{path}: {reason}, so it is not in the archive")
    report([Converted(notes=tuple(f"{path}: {each}" for each in proofs[path].notices)) for path in proofs])
    report([*damaged, *outcomes])
    counts = Counter(each.counted_as for each in outcomes)
    parts = [f"{counts[kind]} {kind}" for kind in _KINDS if counts[kind]]
    parts += [f"{counts['']} NOT in the archive"] * bool(counts[""])
    rest = {"Other files, which are not in it": len(others), "Files of it that failed": len(damaged)}
    say(
        f"Sources: {', '.join(parts)}."
        + "".join(f" {words}: {count}." for words, count in rest.items() if count)
    )
    return Exit.FAILED if damaged or counts[""] else Exit.DONE


def _prove(job: Job, *, progress: bool) -> Proof:
    assert job.source
    with job.source.open("rb") as file:
        return prove(file)


def _judge(job: Job, *, proofs: dict[Path, Proof], progress: bool) -> Converted:
    assert job.source
    source = Original(job.source)
    if not job.target:
        problem = "is missing from the archive. Compress it."
    elif job.target not in proofs:
        problem = f"its file {job.target} failed. Compress it again with --force."
    elif is_same := source.gave(job.target, proofs[job.target]):
        return _kept(source, job.target, proofs[job.target])
    elif is_same is None:
        problem = f"{job.target} is lossy, and does not record its source. Compress it again with --force."
    else:
        problem = f"has changed since {job.target} was made, or is not its source. Compress it again."
    return Converted(notes=(f"{job.source}: {problem}",), code=Exit.FAILED)


def _find_renamed(job: Job, *, spare: dict[Path, Proof], progress: bool) -> Converted | None:
    assert job.source
    source = Original(job.source)
    for path, proof in spare.items():
        if not proof.is_live and source.gave(path, proof):  # a live one would be coded anew for each source
            return _kept(source, path, spare.pop(path))
    return None


def _kept(source: Original, archive: Path, proof: Proof) -> Converted:
    if proof.whole_wav:
        return Converted(f"{source.path}: lossless in {archive}, byte for byte", counted_as=_WHOLE)
    if not proof.samples:
        goal = goal_as_options(proof.origin.goal) if proof.origin else "--live"
        caveat = "; an earlier release wrote it, so only its length and its sound were compared"
        line = f"{source.path}: lossy in {archive} ({goal}){caveat * source.is_judged_by_sound}"
        return Converted(line, counted_as=_LOSSY)
    if not proof.origin or source.is_wav:
        kept = "its samples, but perhaps nothing else"
    else:
        with source.path.open("rb") as file:
            others = other_metadata(file, source.tags())
        kept = "its samples and tags" + f", but not {', '.join(others)}" * bool(others)
    kept += "; see its notice below" * bool(source.notices)
    line = f"{source.path}: lossless in {archive}: {kept}"
    return Converted(line, tuple(source.notices), counted_as=_SAMPLES)


def _each_once(paths: Sequence[Path]) -> list[Path]:
    return list({path.absolute(): path for path in paths}.values())


def _stem(path: Path, roots: Sequence[Path]) -> Path:
    """What `compress` keeps of its name."""
    root = next((each for each in roots if each != path and path.is_relative_to(each)), path.parent)
    return path.relative_to(root).with_suffix("")


def _others(roots: Sequence[Path], known: set[Path]) -> list[tuple[Path, str]]:
    """All else that would be deleted with the sources' folders, and why `compress` passes it over."""
    known = {path.absolute() for path in known}
    visible = {path for root in roots for path in find_files(root)}
    return [
        (path, "is not audio" if path in visible else "is hidden, or no ordinary file")
        for root in roots
        for path in find_files(root, everything=True)
        if path.absolute() not in known
    ]
