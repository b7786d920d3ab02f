import pytest

from tests.team import Team


@pytest.fixture
def team(transactional_db, settings):
    return Team(settings)
