import pytest

from aligner_app.jobs.models import Job, State
from aligner_app.jobs.running import run_job
from aligner_app.projects.models import Bitext, Document
from aligner_app.transfer.importing import running
from tests.site import as_upload
from tests.transfer.dropping import LINES, PICTURE, Drop, microdvd, pair, season, srt, zip_of


def run_next_job():
    run_job(Job.objects.filter(state=State.QUEUED).earliest("pk").pk)


def test_a_zip_is_sorted_read_and_aligned_on_the_batch_queue(site, stored_files):
    drop = Drop(site, {"season.zip": zip_of(season(12) | {"notes.txt": "Ripped from my own discs."})})
    assert drop.first_answer["state"] == "sorting"
    assert drop.pairs()[3] == ("season/episode-03.en.srt", "season/episode-03.de.srt")
    assert list(drop.leftovers()) == ["season/notes.txt"]

    site.post(f"{drop.path}/start/", method="length")
    assert (drop.counts(), Document.objects.count()) == ({"waiting": 12}, 0)
    run_next_job()
    assert drop.counts()["waiting"] >= 2  # the queue is fed a few pairs at a time
    site.run_jobs()
    assert drop.counts() == {"done": 12}
    assert sorted(Bitext.objects.values_list("name", flat=True)) == [f"episode-{at:02}" for at in range(12)]
    assert set(Job.objects.values_list("queue", flat=True)) == {"batch"}
    assert len(stored_files()) == 1  # the one that could still be paired


def test_folders_and_a_zip_for_each_language_are_paired(site):
    files = {f"{code}.zip": zip_of({"one.srt": srt(code), "two.srt": srt(code)}) for code in ("de", "en")}
    assert Drop(site, files).pairs() == [("en/one.srt", "de/one.srt"), ("en/two.srt", "de/two.srt")]


def test_files_that_come_in_several_requests_are_sorted_at_the_end(site):
    drop = Drop(site, pair("one"), more=True)
    assert (drop.state()["state"], drop.items()) == ("sorting", [])
    assert len(drop.add(pair("two")).items()) == 2


def test_the_source_language_can_be_chosen(site):
    drop = Drop(site, pair() | {"harbour.fr.srt": srt("fr")})
    assert drop.state()["languages"] == ["de", "en", "fr"]
    site.json("PATCH", f"{drop.path}/", {"source_language": "fr"})
    assert drop.pairs() == [("harbour.fr.srt", "harbour.de.srt"), ("harbour.fr.srt", "harbour.en.srt")]
    assert [editor.texts("source") for editor in drop.start()] == [LINES["fr"]] * 2


def test_a_corrected_pairing_outlasts_further_files(site):
    drop = Drop(site, pair("one") | pair("two") | {"zwei.srt": srt("fr")})
    site.json("DELETE", drop.item(1))
    ids = [drop.leftovers()[name]["id"] for name in ("zwei.srt", "two.en.srt")]
    assert site.call("POST", f"{drop.path}/items/", {"files": ids[:1] * 2}).status_code == 422
    site.post(f"{drop.path}/items/", files=ids)
    drop.add(pair("three"))
    assert sorted(drop.pairs()) == [
        ("one.en.srt", "one.de.srt"),
        ("three.en.srt", "three.de.srt"),
        ("zwei.srt", "two.en.srt"),
    ]
    assert list(drop.leftovers()) == ["two.de.srt"]


def test_a_file_of_another_import_cannot_be_paired(site):
    other, drop = Drop(site, pair("other")), Drop(site, pair())
    ids = [file["id"] for file in other.items()[0]["files"]]
    assert site.call("PATCH", drop.item(), {"files": ids}).status_code == 422


def test_bad_pairs_do_not_stop_the_rest_and_can_be_corrected(site):
    files = season(2) | {"episode-00.de.srt": PICTURE}
    for title in ("old-1", "old-2"):
        files |= {f"{title}.en.srt": srt("en"), f"{title}.de.sub": microdvd("de")}
    drop = Drop(site, files)
    assert len(drop.start()) == 1
    failed = drop.items(status="failed")
    assert [item["error"].partition(":")[0] for item in failed] == [
        "episode-00.de.srt",
        "old-1.de.sub",
        "old-2.de.sub",
    ]
    assert Document.objects.count() == 2

    site.json("PUT", drop.file("episode-00.de.srt"), {"file": as_upload("a", srt("de"))}, format="multipart")
    drop.correct("old-1.de.sub", frame_rate=25, for_alike=True)
    assert len(drop.start(items=[failed[0]["id"]])) == 2
    assert len(drop.start()) == 4
    assert Document.objects.count() == 8


def test_what_is_imported_can_no_longer_be_changed(site):
    drop = Drop(site, season(2))
    drop.start()
    assert site.call("PATCH", drop.item(), {"name": "Late"}).status_code == 422
    assert site.call("DELETE", drop.file("episode-00.en.srt")).status_code == 422


def test_an_import_can_be_stopped_and_go_on(site, monkeypatch):
    monkeypatch.setattr(running, "ITEMS_A_JOB", 2)
    drop = Drop(site, season(4))
    site.post(f"{drop.path}/start/", method="length")
    run_next_job()
    site.post(f"{drop.path}/stop/")
    site.run_jobs()
    assert drop.counts() == {"proposed": 4}
    assert len(drop.start()) == Bitext.objects.count() == 4


def test_a_pair_that_kills_its_worker_is_passed_over(site, monkeypatch):
    class Killed(BaseException):
        pass

    def read(file, real=running.document_of):
        if file.name == "episode-01.de.srt":
            raise Killed
        return real(file)

    monkeypatch.setattr(running, "document_of", read)
    drop = Drop(site, season(3))
    site.post(f"{drop.path}/start/", method="length")
    for _ in range(2):
        with pytest.raises(Killed):
            site.run_jobs()
        Job.objects.filter(state=State.RUNNING).update(state=State.QUEUED)  # as the sweeper does
    site.run_jobs()
    assert drop.counts() == {"done": 2, "failed": 1}
    assert Bitext.objects.count() == 2


def test_the_queries_do_not_grow_with_the_items(site, django_assert_max_num_queries):
    drop = Drop(site, season(30))
    with django_assert_max_num_queries(40):
        drop.items()
        site.post(f"{drop.path}/swap/")
        site.get("/imports/")
    assert {source[-6:] for source, _ in drop.pairs()} == {"de.srt"}


def test_correcting_one_pair_keeps_those_that_share_its_file(site):
    drop = Drop(site, pair() | {"harbour.fr.srt": srt("fr")})
    site.json("PATCH", drop.item(), {"name": "Renamed"})
    assert (len(drop.add(pair("later")).items()), drop.leftovers()) == (3, {})


def test_a_thousand_pairs_can_be_listed_at_once(site):
    files = {f"{code}/{number}.srt": "Hello." for number in range(1000) for code in ("en", "de")}
    assert len(set(Drop(site, {"all.zip": zip_of(files)}).pairs())) == 1000
