import shutil
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
MAKE_FILES = ("Makefile", "tolerances.yaml", "requirements.txt", "pyproject.toml")


@pytest.fixture(scope="session")
def make_checkout(tmp_path_factory):
    """A copy of the repository without results. Its src/ is a link, so that compiled code is shared."""

    def make():
        folder = tmp_path_factory.mktemp("checkout")
        for name in ("conf", "stages", "sweeps", "tools"):
            shutil.copytree(ROOT / name, folder / name)
        (folder / ".dvc").mkdir()
        for name in ("dvc.yaml", ".dvc/config", ".dvc/.gitignore", ".dvcignore", ".gitignore", *MAKE_FILES):
            shutil.copy(ROOT / name, folder / name)
        (folder / "src").symlink_to(ROOT / "src")
        (folder / ".venv/bin").mkdir(parents=True)  # stands for this environment, so make installs nothing
        for name, module in (("python", ""), ("dvc", "-m dvc")):
            (folder / ".venv/bin" / name).write_text(f'#!/bin/sh\nexec "{sys.executable}" {module} "$@"\n')
            (folder / ".venv/bin" / name).chmod(0o755)
        (folder / ".venv/installed").touch()
        return folder

    return make


@pytest.fixture
def checkout(make_checkout, monkeypatch):
    """The working folder is such a copy, and no parameters of another are remembered."""
    from stages.common import params

    monkeypatch.chdir(folder := make_checkout())
    params.cache_clear()
    return folder
