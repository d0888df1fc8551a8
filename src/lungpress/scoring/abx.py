"""Read the answers that the blind listening test saves, and score them against guessing."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import BaseModel, Field, ValidationError, model_validator
from scipy.stats import binomtest

from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings

FORMAT, VERSION = "lungpress-abx", 1
MAX_FILE_BYTES = 16 * 2**20


class Judgement(Settings):
    """A is the original and B the decoded sound. `x` is the one that X was."""

    recording: str
    x: Literal["A", "B"]
    answer: Literal["A", "B"]


class ListeningTest(Settings):
    """One listener on one codec. The count of trials is fixed before the first."""

    id: str = Field(min_length=1)
    codec: str
    synthetic: bool
    planned: int = Field(ge=1)
    trials: list[Judgement]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.trials) > self.planned:
            raise ValueError("a test has more trials than were planned")
        return self

    @property
    def correct(self) -> int:
        return sum(trial.x == trial.answer for trial in self.trials)


class _Header(BaseModel):
    format: str
    version: int


class _Answers(_Header):
    tests: list[ListeningTest]


def read_tests(paths: Iterable[Path]) -> tuple[list[ListeningTest], list[str]]:
    """Every test once, and notes. The page saves all its tests each time, so files often overlap."""
    found: dict[str, tuple[ListeningTest, Path]] = {}
    repeated = 0
    for path in paths:
        for test in _read(path):
            repeated += test.id in found
            known, other = found.setdefault(test.id, (test, path))
            short, long = sorted((known, test), key=lambda each: len(each.trials))
            if short != long.model_copy(update={"trials": long.trials[: len(short.trials)]}):
                raise LungpressError(
                    f"{path}: gives other answers for test {test.id} than {other}. Leave out the edited file."
                )
            if long is test:
                found[test.id] = test, path
    tests = [test for test, _ in found.values()]
    notes = [f"A test that was saved again counts once. Copies passed over: {repeated}."] if repeated else []
    notes += [
        f"{path}: a test of {test.codec} ends after {len(test.trials)} of {test.planned} trials, which count."
        for test, path in found.values()
        if len(test.trials) < test.planned
    ]
    return tests, notes


def score_tests(tests: list[ListeningTest]) -> list[dict[str, Any]]:
    """A row for each codec, with synthetic audio apart. Both figures are exact for independent trials."""
    answered = [test for test in tests if test.trials]
    rows = []
    for synthetic, codec in sorted({(test.synthetic, test.codec) for test in answered}):
        own = [test for test in answered if (test.synthetic, test.codec) == (synthetic, codec)]
        correct, trials = sum(test.correct for test in own), sum(len(test.trials) for test in own)
        low, high = binomtest(correct, trials).proportion_ci()
        rows.append(
            {"codec": codec, "synthetic": synthetic, "tests": len(own), "trials": trials, "correct": correct}
            | {"share": correct / trials, "low": float(low), "high": float(high)}
            | {"p": float(binomtest(correct, trials, alternative="greater").pvalue)}
        )
    return rows


def _read(path: Path) -> list[ListeningTest]:
    with path.open("rb") as file:
        data = file.read(MAX_FILE_BYTES).removeprefix(b"\xef\xbb\xbf")
    try:
        header = _Header.model_validate_json(data)
    except ValidationError:
        header = None
    if not header or header.format != FORMAT:
        raise LungpressError(
            f"{path}: holds no answers of a listening test, or is cut short. "
            "Give the file as the page of `lungpress compare` saved it."
        )
    if header.version != VERSION:
        raise LungpressError(
            f"{path}: has format version {header.version}; this lungpress reads {VERSION}. Upgrade it."
        )
    try:
        return _Answers.model_validate_json(data).tests
    except ValidationError as error:
        first = error.errors()[0]
        cause = f"{'.'.join(map(str, first['loc']))}: {first['msg'].removeprefix('Value error, ')}"
        raise LungpressError(f"{path}: is damaged ({cause}). Give the file as the page saved it.") from error
