import shutil
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FILES = (
    *("dvc.yaml", ".dvc/config", ".dvc/.gitignore", ".dvcignore", ".gitignore", "data/README.md"),
    *("results/.dvc/config", "results/.dvc/.gitignore"),
    *("Makefile", "tolerances.yaml", "requirements.txt", "requirements-torch.txt", "pyproject.toml"),
)


@pytest.fixture(scope="session")
def make_checkout(tmp_path_factory):
    """A copy of the repository without results. Compiled code is copied too."""

    def make():
        folder = tmp_path_factory.mktemp("checkout")
        for name in ("conf", "core", "src", "stages", "sweeps", "tools", ".dvc/plots"):
            shutil.copytree(ROOT / name, folder / name)
        for name in ("data", "results/.dvc"):
            (folder / name).mkdir(parents=True)
        for name in FILES:
            shutil.copy(ROOT / name, folder / name)
        (folder / ".venv/bin").mkdir(parents=True)  # stands for this environment, so make installs nothing
        for name, module in (("python", ""), ("dvc", "-m dvc")):
            (folder / ".venv/bin" / name).write_text(f'#!/bin/sh\nexec "{sys.executable}" {module} "$@"\n')
            (folder / ".venv/bin" / name).chmod(0o755)
        (folder / ".venv/installed").touch()
        return folder

    return make


@pytest.fixture
def checkout(make_checkout, monkeypatch):
    """The working folder is such a copy."""
    monkeypatch.chdir(folder := make_checkout())
    return folder
