import pytest

from tests.lexicons.shelf import Shelf
from tests.team import Team


@pytest.fixture
def shelf(site):
    return Shelf(site)


@pytest.fixture
def team(transactional_db, settings):
    return Team(settings)
