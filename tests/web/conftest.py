import pytest

from lungpress.cli.main import main
from tests.web.pages import PROBE


@pytest.fixture(scope="session")
def player_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "player.html"
    assert main(["player", "-o", str(path)]) == 0
    return path


@pytest.fixture
def player(player_file, open_page):
    """At a phone's width."""
    return open_page(player_file, width=360, script=PROBE)
