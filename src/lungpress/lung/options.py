"""What a user may ask of the codec, and the limits of the format."""

import numbers
from dataclasses import dataclass

from lungpress.base.errors import LungpressError

DEFAULT_KBPS = 4.0
DEFAULT_CODING_RATE = 4000
DEFAULT_BAND = "wide"
KBPS_RANGE = (0.5, 32)
LIVE_KBPS_RANGE = (1, 32)
LIVE_FILE_KBPS_RANGE = (1.1, 32)  # which leaves room for the header
SNR_RANGE_DB = (1, 80)
CODING_RATE_RANGE = (1000, 48_000)
BAND_LOW_HZ = {"lung": 70, "full": 0, "wide": 20}
"""Where each band starts. A file stores a band's place in this table, so new ones go at the end."""

TUNES = ("diagnosis", "waveform")  # in the order of the core's lung_aim

MAX_CHANNELS = 64
HIGHEST_SAMPLE_RATE = 768_000
LIVE_SAMPLE_RATE_RANGE = (1000, HIGHEST_SAMPLE_RATE)
LONGEST_SECONDS = 7 * 24 * 3600
LARGEST_SAMPLE = 1e30
LARGEST_LIVE_SAMPLE = 8
PACKET_BYTES_RANGE = (15, 1 << 30)


@dataclass(frozen=True, kw_only=True)
class Options:
    """A ceiling in kbit/s a channel or an SNR to reach, the band to keep, and the rate to work at.

    With neither `kbps` nor `snr_db`, the ceiling is `DEFAULT_KBPS`. `tune` says what a ceiling is spent on;
    an SNR is always the waveform's. `lossless` needs none of these. Bad values raise `LungpressError`.
    """

    kbps: float | None = None
    snr_db: float | None = None
    band: str = DEFAULT_BAND
    coding_rate: int = DEFAULT_CODING_RATE
    tune: str = "diagnosis"
    lossless: bool = False

    def __post_init__(self) -> None:
        if self.kbps is not None and self.snr_db is not None:
            raise LungpressError("Both a rate and an SNR were asked for. Give one of them.")
        if self.snr_db is not None:
            require_within("The SNR in dB", self.snr_db, SNR_RANGE_DB)
        if self.kbps is not None:
            require_within("The rate in kbit/s", self.kbps, KBPS_RANGE)
        if not isinstance(self.band, str) or self.band not in BAND_LOW_HZ:
            raise LungpressError(f"There is no band {self.band!r}. Choose wide, lung or full.")
        require_within("The coding rate in Hz", self.coding_rate, CODING_RATE_RANGE, whole=True)
        if self.tune not in TUNES:
            raise LungpressError(f"There is no tune {self.tune!r}. Choose {' or '.join(TUNES)}.")
        if self.lossless and (self.kbps or self.snr_db or self.coding_rate != DEFAULT_CODING_RATE):
            raise LungpressError(
                "Lossless coding keeps everything, so it takes no rate, SNR or coding rate. Leave one out."
            )


def require_within(name: str, value: object, limits: tuple[float, float], *, whole: bool = False) -> None:
    """Refuse anything but a number within `limits`."""
    low, high = limits
    fits = isinstance(value, numbers.Real) and low <= float(value) <= high
    if not fits or isinstance(value, bool) or (whole and value % 1):  # type: ignore[operator]
        kind = "whole number" if whole else "number"
        raise LungpressError(f"{name} is {value!r}. Use a {kind} from {low:,} to {high:,}.")
