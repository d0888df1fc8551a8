"""What a container's own structure says of it, before it is decoded."""

from dataclasses import dataclass, field


@dataclass
class Survey:
    """FFmpeg passes over damage without a word, so the reader of each container looks for it first."""

    damaged: list[range] = field(default_factory=list)
    """Bytes that fail a checksum or fit no structure. An empty range is where some were taken out."""
    is_cut: bool = False
    """It ends where a finished file cannot."""
    states_length: bool = False
    """Otherwise FFmpeg's figure is a guess."""
    timed_by_end: set[int] = field(default_factory=set)
    """The positions of packets that follow a hole, and whose time only the packets after them tell."""
