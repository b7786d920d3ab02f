import pytest


@pytest.fixture(autouse=True)
def stored_files(settings, tmp_path):
    """Gives the files that are in the storage, which is this test's own."""
    settings.MEDIA_ROOT = tmp_path / "files"
    return lambda: [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]
