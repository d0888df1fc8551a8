"""An outside program as a codec."""

import math
import os
import shlex
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile

from lungpress.audio.read import read_audio
from lungpress.base.arrays import Array
from lungpress.base.errors import LungpressError
from lungpress.bench.isolation import TIMEOUT_SECONDS, ending

_LAST_BYTES, _LAST_LINES = 600, 3  # of what a program said before it failed


@dataclass(frozen=True)
class Command:
    """`encode` turns a 16-bit WAV file into any bytes, and `decode` turns those into an audio file.

    Each has `{in}` and `{out}` for the files, and runs without a shell. The decoder's folder holds nothing
    but the bytes.
    """

    encode: str
    decode: str
    timeout_seconds: float = TIMEOUT_SECONDS  # of each run

    def __post_init__(self) -> None:
        for command in (self.encode, self.decode):
            _words(command)
        if not 0 < self.timeout_seconds < math.inf:
            raise LungpressError(f"A timeout of {self.timeout_seconds} s cannot be kept. Give one above 0.")

    def compress(self, samples: Array, sample_rate: int) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            source, target = Path(folder, "source.wav"), Path(folder, "coded.bin")
            integers = np.clip(np.round(samples * 32768), -32768, 32767).astype(np.int16)
            soundfile.write(source, integers, sample_rate, "PCM_16")
            self._run("encoder", self.encode, source, target)
            return target.read_bytes()

    def decompress(self, payload: bytes) -> tuple[Array, int]:
        with tempfile.TemporaryDirectory() as folder:
            source, target = Path(folder, "coded.bin"), Path(folder, "decoded.wav")
            source.write_bytes(payload)
            self._run("decoder", self.decode, source, target)
            try:
                return read_audio(target)
            except LungpressError as error:
                problem = str(error).replace(str(target), "{out}")
                raise LungpressError(f"The decoder wrote no audio that can be read. {problem}") from error

    def _run(self, role: str, command: str, source: Path, target: Path) -> None:
        words = [word.replace("{in}", str(source)).replace("{out}", str(target)) for word in _words(command)]
        if not (program := shutil.which(words[0])):
            raise LungpressError(f"The {role} {words[0]} was not found, or may not be run. Check its path.")
        with tempfile.TemporaryFile() as said:  # no pipe, which a child of the program could hold open
            try:
                code = subprocess.run(
                    [program, *words[1:]],
                    stdin=subprocess.DEVNULL,
                    stdout=said,
                    stderr=said,
                    timeout=self.timeout_seconds,
                    check=False,
                ).returncode
            except subprocess.TimeoutExpired as error:
                late = f"The {role} did not end in {self.timeout_seconds:g} s, and was stopped."
                raise LungpressError(f"{late} Raise the timeout if it is only slow.") from error
            except OSError as error:
                raise LungpressError(f"The {role} {words[0]} cannot be run: {error.strerror}.") from error
            said.seek(max(0, said.seek(0, os.SEEK_END) - _LAST_BYTES))
            lines = said.read().decode(errors="replace").replace(f"{source.parent}{os.sep}", "").splitlines()
        if code or not target.is_file():
            last = " ".join(" ".join(lines[-_LAST_LINES:]).split())
            what = ending(code) if code else "wrote nothing to {out}"
            raise LungpressError(f"The {role} {what}." + f" It said: {last}" * bool(last))


def _words(command: str) -> list[str]:
    try:
        words = shlex.split(command.replace("\\", "\\\\") if os.name == "nt" else command)
    except ValueError as error:
        raise LungpressError(f"The command {command!r} cannot be split into words: {error}.") from error
    if missing := [name for name in ("{in}", "{out}") if not any(name in word for word in words)]:
        raise LungpressError(
            f"The command {command!r} has no {' or '.join(missing)}. Put it for the file's name."
        )
    if operators := {"|", "<", ">", "&&", ";"} & set(words):
        raise LungpressError(
            f"The command {command!r} has {min(operators)}, and runs without a shell. Put it in a script."
        )
    return words
