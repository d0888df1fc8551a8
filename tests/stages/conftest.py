import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def make_checkout(tmp_path_factory):
    """A copy of the repository without results. Its src/ is a link, so that compiled code is shared."""

    def make():
        folder = tmp_path_factory.mktemp("checkout")
        for name in ("conf", "stages"):
            shutil.copytree(ROOT / name, folder / name)
        (folder / ".dvc").mkdir()
        for name in ("dvc.yaml", ".dvc/config", ".dvc/.gitignore", ".dvcignore", ".gitignore"):
            shutil.copy(ROOT / name, folder / name)
        (folder / "src").symlink_to(ROOT / "src")
        return folder

    return make


@pytest.fixture
def checkout(make_checkout, monkeypatch):
    """The working folder is such a copy, and no parameters of another are remembered."""
    from stages.common import params

    monkeypatch.chdir(folder := make_checkout())
    params.cache_clear()
    return folder
