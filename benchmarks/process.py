"""What a command costs."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Usage:
    seconds: float  # of processor time, its workers' included
    megabytes: float  # the peak of its largest process

    def __str__(self) -> str:
        return f"{self.seconds:8.1f} s{self.megabytes:6.0f} MB"


def measure(module: str, *arguments: str | Path) -> Usage:
    """Run `python -m module`, with its output sent to standard error."""
    command = (sys.executable, "-m", module, *arguments)
    process = os.posix_spawn(sys.executable, command, os.environ, file_actions=[(os.POSIX_SPAWN_DUP2, 2, 1)])
    _, status, usage = os.wait4(process, 0)
    if status:
        sys.exit(f"{module} failed.")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Usage(usage.ru_utime + usage.ru_stime, peak / 1e6)
