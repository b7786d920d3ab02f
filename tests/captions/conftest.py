import uuid

import pytest

from tests.engine.speech.recordings import LINES, TWO_TAKES
from tests.site import as_upload


class Track:
    def __init__(self, site, track_id):
        self.site, self.id, self.path = site, track_id, f"/caption-tracks/{track_id}"

    def state(self, **query):
        return self.site.get(f"{self.path}/captions/", **query)

    def column(self, field):
        return [caption[field] for caption in self.state()["captions"]]

    def attempt(self, route, **fields):
        body = {"key": uuid.uuid4().hex, "revision": self.state()["track"]["revision"], **fields}
        return self.site.call("POST", f"{self.path}/{route}/", body)

    def write(self, route, **fields):
        response = self.attempt(route, **fields)
        assert response.status_code == 200, response.content
        return response.json()


@pytest.fixture(autouse=True)
def stored_files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return lambda: [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()]


def send(site, **fields):
    fields = {"text": ("scene.txt", "\n".join(LINES)), **fields}
    body = {name: as_upload(*value) if isinstance(value, tuple) else value for name, value in fields.items()}
    return site.call("POST", "/caption-tracks/", body, format="multipart")


def timed_track(site, **fields):
    response = send(site, **(fields or {"transcript": ("heard.ctm", TWO_TAKES)}))
    assert response.status_code == 201, response.content
    site.run_jobs()
    return Track(site, response.json()["id"])


@pytest.fixture
def track(site):
    return timed_track(site)
