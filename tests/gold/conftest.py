import pytest

from tests.gold.study import Study
from tests.team import Team


@pytest.fixture
def study(transactional_db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    study = Study(Team(settings))
    study.add()
    return study
