import pytest

from tests.access import World
from tests.team import Team


@pytest.fixture
def team(transactional_db, settings):
    return Team(settings)


@pytest.fixture
def world(team, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return World(team)
