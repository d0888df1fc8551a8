"""The track's one setting. Its ratios are those of the published entries."""

from pydantic import Field

from lungpress.base.settings import Settings


class CompressionTrack(Settings):
    recordings: int | None = Field(ge=0)  # None is all of the test half


SECTIONS = {"track": CompressionTrack}
