import io
from datetime import timedelta

import hypothesis
import pytest
from django.utils import timezone
from hypothesis import strategies as st

from aligner_app.engine.formats import limits
from aligner_app.projects import uploads
from aligner_app.projects.models import Project
from aligner_app.transfer.importing import staging
from aligner_app.transfer.models import Export, Import
from aligner_app.transfer.storage import clear_expired
from tests.transfer.dropping import PICTURE, Drop, pair, season, send, srt, zip_of


class Unread(io.RawIOBase):
    def read(self, size=-1):
        raise AssertionError("the body was read")


def test_a_large_body_is_refused_unread(site):
    response = site.client.generic(
        "POST",
        "/api/v1/imports/",
        b"-",
        "multipart/form-data; boundary=edge",
        CONTENT_LENGTH=str(uploads.MAX_BODY_BYTES + 1),
        **{"wsgi.input": Unread()},
    )
    assert (response.status_code, "512 MB" in response.json()["detail"]) == (413, True)


@pytest.mark.parametrize(
    ("module", "limit", "words"),
    [
        (uploads, "MAX_FILE_BYTES", "larger than the limit"),
        (staging, "MAX_UNPACKED_BYTES", "One import may hold"),
        (staging, "MAX_ARCHIVE_ENTRIES", "One import may hold"),
    ],
)
def test_an_upload_past_a_limit_leaves_nothing(site, monkeypatch, stored_files, module, limit, words):
    monkeypatch.setattr(module, limit, 3)
    response = send(site, "/imports/", season(2))
    assert response.status_code == 413
    assert words in response.json()["detail"]
    assert (Import.objects.count(), stored_files()) == (0, [])


def test_too_many_files_for_a_request_are_refused(site, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FILES = 3
    assert send(site, "/imports/", season(2)).status_code == 413


def test_a_zip_that_unpacks_past_the_limit_is_refused(site, monkeypatch, stored_files):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 10_000)
    drop = Drop(site, {"big.zip": zip_of({"a.txt": "la " * 10_000})})
    assert "larger than the limit" in drop.leftovers()["big.zip"]["reason"]
    assert stored_files() == []


def test_discarding_removes_the_files(site, stored_files):
    drop = Drop(site, pair())
    site.json("DELETE", f"{drop.path}/")
    assert (site.call("GET", f"{drop.path}/").status_code, stored_files()) == (404, [])


def test_what_nobody_imports_or_fetches_is_cleared_in_time(site, stored_files):
    def after(days):
        Import.objects.update(touched_at=timezone.now() - timedelta(days=days))
        Export.objects.update(created_at=timezone.now() - timedelta(days=days))
        clear_expired()
        return Import.objects.count(), Export.objects.count(), len(stored_files())

    [editor] = Drop(site, season(2) | {"episode-00.de.srt": PICTURE}).start()
    Drop(site, pair())
    site.post(f"/projects/{editor.state()['project']['id']}/exports/")
    assert [after(0.9), after(1.1), after(7.1)] == [(2, 1, 5), (1, 0, 2), (0, 0, 0)]
    assert editor.state()["ready"]


def test_files_whose_rows_are_gone_are_cleared(site, stored_files):
    Drop(site, pair(), project=site.post("/projects/", name="Brief")["id"])
    Project.objects.all().delete()
    clear_expired()
    assert stored_files() == []


SOUND = [
    srt("en").encode(),
    zip_of(pair()),
    b"Yes.\tJa.\nNo.\tNein.\n",
    b"[0]:[0]\n",
    b"<cesAlign><linkGrp/></cesAlign>",
]


@st.composite
def damaged(draw):
    content = draw(st.sampled_from(SOUND))
    cut = draw(st.integers(0, len(content)))
    return content[:cut] + draw(st.binary(max_size=4)) + content[cut + draw(st.integers(0, 4)) :]


NAMES = st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0"), max_size=6)


@hypothesis.settings(max_examples=25, suppress_health_check=list(hypothesis.HealthCheck))
@hypothesis.given(files=st.dictionaries(NAMES.map("a{}".format), damaged(), min_size=1, max_size=3))
def test_any_files_are_imported_or_refused_with_a_reason(site, files):
    drop = Drop(site, files)
    assert all(file["reason"] for file in drop.leftovers().values())
    assert site.call("POST", f"{drop.path}/start/", {"method": "length"}).status_code in (200, 422)
    site.run_jobs()
    assert set(drop.counts()) <= {"proposed", "done", "failed"}
    assert not any("internal" in str(item["error"] or item["job"]) for item in drop.items())
