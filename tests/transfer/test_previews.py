import gzip

import pytest

from aligner_app.jobs.models import Job
from aligner_app.projects.models import Document, Project
from tests.site import as_upload
from tests.transfer.dropping import LINES, PICTURE, Drop, microdvd, pair, srt, zip_of


def test_two_files_are_shown_and_then_aligned_at_once(site, stored_files):
    german = srt("de", "[Möwen schreien]").encode("cp1252")
    drop = Drop(site, {"harbour.de.srt": german, "harbour.en.srt": srt("en")})
    assert drop.first_answer["state"] == "draft"
    assert drop.pairs() == [("harbour.en.srt", "harbour.de.srt")]
    seen = drop.preview("harbour.de.srt")["document"]
    assert (seen["format"], seen["encoding"], seen["language"], seen["splitting"]) == (
        "srt",
        "cp1252",
        "de",
        "sentences",
    )
    assert [sentence["text"] for sentence in seen["sentences"]] == LINES["de"]
    assert [(aside["text"], aside["line"]) for aside in seen["asides"]] == [("[Möwen schreien]", 14)]
    assert not Project.objects.exists()

    [editor] = drop.start()
    assert [(job.kind, job.queue) for job in Job.objects.all()] == [("align", "interactive")]
    assert (editor.state()["bitext"]["name"], editor.state()["method"]) == ("harbour", "length")
    assert editor.texts("target") == LINES["de"]
    assert site.call("GET", f"/documents/{editor.state()['target']['id']}/original/").content == german
    assert stored_files() == []


def test_starting_twice_imports_once(site):
    drop = Drop(site, pair())
    assert [editor.id for editor in drop.start()] == [editor.id for editor in drop.start()]
    assert Document.objects.count() == 2


def test_of_files_that_come_one_after_the_other_the_first_is_the_source(site):
    drop = Drop(site, {"harbour.de.srt": srt("de")})
    assert site.call("POST", f"{drop.path}/start/").status_code == 422
    drop.add({"harbour.de.srt": srt("de")}).add({"harbour.en.srt": srt("en")})
    assert drop.pairs() == [("harbour.de.srt", "harbour.en.srt")]


def test_two_files_of_one_name_are_both_kept(site):
    [editor] = Drop(site, {"film.srt": srt("de")}).add({"film.srt": srt("en")}).start()
    assert (editor.texts("source"), editor.texts("target")) == (LINES["de"], LINES["en"])


def test_corrections_and_a_swap_reach_the_stored_bitext(site):
    drop = Drop(site, {"a.srt": srt("en", "[gulls]"), "b.txt": "Vlak jede. Už čeká.\nPojď.".encode("cp1250")})
    drop.correct("a.srt", clean=False)
    drop.correct("b.txt", encoding="cp1250", language="Czech", splitting="lines")
    site.post(f"{drop.path}/swap/")
    site.json("PATCH", drop.item(), {"name": "Renamed"})
    [editor] = drop.start()
    assert editor.texts("source") == ["Vlak jede. Už čeká.", "Pojď."]
    assert editor.texts("target")[-1] == "[gulls]"
    assert (editor.state()["source"]["language"], editor.state()["bitext"]["name"]) == ("cs", "Renamed")


def test_a_correction_can_be_taken_back(site):
    drop = Drop(site, pair())
    assert drop.correct("harbour.en.srt", format="text")["document"]["format"] == "text"
    assert "harbour.en.srt" in drop.correct("harbour.en.srt", encoding="klingon")["error"]
    assert drop.correct("harbour.en.srt", format=None, encoding=None)["document"]["format"] == "srt"


def test_microdvd_asks_for_its_frame_rate(site):
    drop = Drop(site, {"a.sub": microdvd("en"), "b.srt": srt("de")})
    asked = drop.preview("a.sub")
    assert asked["asks_frame_rate"]
    assert "frame rate" in asked["error"]
    assert "--" not in asked["error"]
    assert drop.correct("a.sub", frame_rate=25)["document"]["sentences"][0]["start"] == 3


def test_what_was_skipped_is_told_with_its_line(site):
    drop = Drop(site, {"a.sub": "{1}{1}25\n" + microdvd("en") + "stray words\n"})
    assert [note["line"] for note in drop.preview("a.sub")["document"]["notes"]] == [5]


def test_a_name_that_gives_the_wrong_language_is_pointed_out(site):
    drop = Drop(site, {"a.en.txt": " ".join(LINES["en"] * 9), "a.de.txt": " ".join(LINES["fr"] * 9)})
    assert "looks like fr" in drop.preview("a.de.txt")["document"]["notes"][0]["message"]


@pytest.mark.parametrize(
    ("content", "cause"), [(b"", "empty"), (PICTURE, "text"), (gzip.compress(b"cut", mtime=0)[:-6], "gzip")]
)
def test_an_unreadable_file_is_named_leaves_nothing_and_can_be_replaced(site, content, cause):
    drop = Drop(site, {"good.srt": srt("en"), "bad.srt": content})
    refusal = site.call("POST", f"{drop.path}/start/")
    assert refusal.status_code == 422
    assert refusal.json()["detail"] == drop.preview("bad.srt")["error"]
    assert refusal.json()["detail"].startswith("bad.srt: ")
    assert cause in refusal.json()["detail"]
    assert not Project.objects.exists()
    site.json("PUT", drop.file("bad.srt"), {"file": as_upload("x.srt", srt("de"))}, format="multipart")
    assert drop.start()[0].texts("target") == LINES["de"]


def test_a_method_that_cannot_run_leaves_the_draft(site):
    drop = Drop(site, {"a.srt": srt("en"), "b.txt": "Ohne Zeiten."})
    assert (
        "b.txt has no times" in site.call("POST", f"{drop.path}/start/", {"method": "time"}).json()["detail"]
    )
    assert site.call("POST", f"{drop.path}/start/", {"embeddings": "absent"}).status_code == 400
    assert not Project.objects.exists()
    assert len(drop.start()) == 1


@pytest.mark.parametrize(
    ("archive", "cause"),
    [(zip_of(pair())[:-30], "damaged"), (zip_of({"../out.srt": "x"}), "leads out"), (zip_of({}), "no files")],
    ids=["cut", "path", "empty"],
)
def test_a_bad_zip_is_named_and_the_other_files_go_on(site, archive, cause):
    drop = Drop(site, {"bad.zip": archive, **pair()})
    assert cause in drop.leftovers()["bad.zip"]["reason"]
    assert drop.preview("bad.zip")["error"].startswith("bad.zip: ")
    assert len(drop.start()) == 1


def test_names_are_only_ever_labels(site, stored_files):
    drop = Drop(site, {"../../<b>\t🚢.srt": srt("en"), "C:\\x\\" + "long" * 200: srt("de")})
    assert {path.name.isalnum() for path in stored_files()} == {True}
    assert drop.start()[0].state()["source"]["name"] == "<b> 🚢.srt"
