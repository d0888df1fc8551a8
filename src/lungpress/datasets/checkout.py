"""Fetch one folder of a git repository at one commit. The commit's hash vouches for every byte of it."""

import os
import re
import subprocess
from pathlib import Path
from typing import Annotated

from pydantic import Field

from lungpress.base.errors import LungpressError
from lungpress.base.settings import Settings

# What file managers leave in any folder that they show. No reader takes these for data.
_LITTER = re.compile(r"(^|/)(\.[^/]*|__MACOSX|(eh)?thumbs\.db|desktop\.ini|Icon\r)(/|$)", re.IGNORECASE)


class PinnedFolder(Settings):
    """A folder as of `commit`, and the repositories that hold it, in the order they are tried.

    The folders in `extras` are fetched beside it, where the commit has them.
    """

    commit: str = Field(pattern=r"^[0-9a-f]{40}$")
    folder: str = Field(pattern=r"^\w[\w./-]*$")
    urls: list[str] = Field(min_length=1)
    extras: list[Annotated[str, Field(pattern=r"^\w[\w ./-]*$")]] = Field(default_factory=list)

    def fetch(self, into: Path) -> Path:
        """The folder's place below `into`. A copy that is already there is checked, and needs no network."""
        into.mkdir(parents=True, exist_ok=True)
        _git(into, "init", "--quiet")
        if _git(into, "rev-parse", "HEAD").stdout.strip() != self.commit:
            self._check_out(into)
        elif (missing := self._missing_extras(into)) and not _changes(into):  # it was fetched without them
            try:
                self._check_out(into)
            except LungpressError:
                print(f"Note: {', '.join(missing)} could not be downloaded. The rest is there, and is used.")
        if changes := _changes(into):
            raise LungpressError(
                f"{into / changes[0]}: differs from commit {self.commit}. Delete {into} and run again."
            )
        if not (into / self.folder).is_dir():
            raise LungpressError(f"Commit {self.commit} has no folder {self.folder}. Correct it in conf/.")
        return into / self.folder

    def _missing_extras(self, into: Path) -> list[str]:
        absent = (name for name in self.extras if not (into / name).exists())
        return [name for name in absent if _git(into, "ls-tree", "HEAD", "--", name).stdout]

    def _check_out(self, into: Path) -> None:
        failures = []
        for url in self.urls:
            print(f"Fetching {self.folder} from {url}")
            for step in (
                ("config", "remote.origin.url", url),
                ("config", "core.autocrlf", "false"),
                ("sparse-checkout", "set", self.folder, *self.extras),
                ("fetch", "--quiet", "--depth=1", "--filter=blob:none", "origin", self.commit),
                ("checkout", "--quiet", "--force", "--detach", self.commit),
            ):
                if (done := _git(into, *step)).returncode:
                    failures.append(f"  {url}: {' '.join(done.stderr.split())}")
                    break
            else:
                return
        advice = f"Run again, or fetch {self.folder} by hand and give it: make repro DATASET=… DATA=folder"
        raise LungpressError("\n".join([f"Commit {self.commit} could not be downloaded:", *failures, advice]))


def _changes(folder: Path) -> list[str]:
    """The files that were changed, removed or added, other than litter."""
    status = _git(folder, "status", "--porcelain", "-z", "--no-renames", "--ignored", "--untracked-files=all")
    return [entry[3:] for entry in status.stdout.split("\0") if entry and not _LITTER.search(entry[3:])]


def _git(folder: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    """Never in a repository around `folder`, and never waiting for a password."""
    place = {"GIT_DIR": str(folder.resolve() / ".git"), "GIT_WORK_TREE": str(folder.resolve())}
    inherited = {name: value for name, value in os.environ.items() if name != "GIT_INDEX_FILE"}
    try:
        return subprocess.run(
            ["git", *arguments],
            cwd=folder,
            env=inherited | place | {"GIT_TERMINAL_PROMPT": "0"},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
    except FileNotFoundError as error:
        raise LungpressError(
            "This download needs git. Install it, or give a copy with DATA=folder."
        ) from error
