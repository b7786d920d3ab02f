import io
import zipfile

import pytest

from aligner_app.projects.models import Document, Project
from aligner_app.projects.services import suggested_name

ENGLISH = "1\n00:00:01,000 --> 00:00:03,000\nWhere did you leave the keys this morning?\n"
SPANISH = "1\n00:00:01,000 --> 00:00:03,000\n¿Dónde dejaste las llaves esta mañana, señor?\n"


def test_encoding_and_language_are_detected_and_the_bytes_are_kept(site):
    legacy = SPANISH.encode("cp1252")
    editor = site.upload(("keys.en.srt", ENGLISH), ("keys.es.srt", legacy))
    state = editor.state()
    assert (state["bitext"]["name"], state["source"]["language"], state["target"]["language"]) == (
        "keys",
        "en",
        "es",
    )
    assert state["target"]["encoding"] != "utf-8"
    assert editor.texts("target") == ["¿Dónde dejaste las llaves esta mañana, señor?"]
    assert site.call("GET", f"/documents/{state['target']['id']}/original/").content == legacy


@pytest.mark.parametrize(("content", "cause"), [(b"", "empty"), (b"\x89PNG\r\n\x1a\n" + bytes(500), "text")])
def test_an_unreadable_file_is_named_and_leaves_nothing(site, content, cause):
    response = site.send_files(("good.srt", ENGLISH), ("bad.srt", content))
    assert response.status_code == 422
    assert response.json()["detail"].startswith("bad.srt: ")
    assert cause in response.json()["detail"]
    assert not Document.objects.exists()
    assert not Project.objects.exists()


def test_a_method_that_cannot_run_leaves_nothing(site):
    response = site.send_files(("a.srt", ENGLISH), ("b.txt", "Untimed text."), method="time")
    assert "b.txt has no times" in response.json()["detail"]
    assert not Document.objects.exists()


def test_sentences_come_in_pages(site):
    sample = site.sample()
    path, read, start = f"/documents/{sample.state()['source']['id']}/sentences/", [], 0
    while start is not None:
        page = site.get(path, limit=7, **{"from": start})
        read, start = read + page["sentences"], page["next"]
    assert read == sample.sentences("source")


def test_xces_comes_as_a_zip_with_both_documents(site):
    response = site.call("GET", f"{site.sample().path}/export/")
    assert response.headers["Content-Disposition"].endswith('.zip"')
    assert len(zipfile.ZipFile(io.BytesIO(response.content)).namelist()) == 3


@pytest.mark.parametrize(
    ("source", "target", "name"),
    [
        ("a/film.en.srt", "b/film.es.srt", "film"),
        ("My Film_eng.srt", "My Film_est.srt", "My Film"),
        ("en.srt", "es.srt", "en.srt and es.srt"),
    ],
)
def test_a_bitext_is_named_after_its_files(source, target, name):
    assert suggested_name(source, target) == name
