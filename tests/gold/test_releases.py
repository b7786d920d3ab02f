import hashlib
import json

from aligner_app.engine.formats.alignments import read_alignments
from aligner_app.gold.releases import FORMATS
from tests.gold.study import put, unzipped


def adjudicated(study):
    study.annotate("0:0 1,2:1,2 3:3", "0:0 1:1 2:2")
    study.make_gold()
    study.decide(0, 0, note="One thought.")
    study.finish()


def test_the_summary(study):
    adjudicated(study)
    put(study.gold, "7: :7")
    study.add(name="Without gold")
    release = study.release(formats=["xces"])
    summary = release["summary"]
    assert [summary[name] for name in ("bitexts", "links", "unchecked", "source_sentences")] == [1, 8, 3, 8]
    assert summary["shapes"] == [["1:1", 5], ["0:1", 1], ["1:0", 1], ["2:2", 1]]
    assert summary["origins"] == [["agreed", 5], ["edited", 2], ["chosen", 1]]
    assert summary["confirmed_by"] == [["olga", 3], ["anna", 2], ["ben", 1]]
    assert summary["agreement"]["jaccard"] == 6 / 9
    written = json.loads(study.download(release, "summary"))
    assert (written["total"], written["bitexts"][0]["made_from"]) == (summary, ["anna", "ben"])

    (read,) = read_alignments(unzipped(study.download(release, "xces")))
    assert dict(read.links[1].extra) == {"origin": "chosen", "from": "anna", "note": "One thought."}


def test_the_bytes_outlive_edits_new_writers_and_the_bitext(study, monkeypatch):
    adjudicated(study)
    release = study.release(formats=FORMATS)
    first = {file["format"]: study.download(release, file["format"]) for file in release["files"]}
    assert [hashlib.sha256(content).hexdigest() for content in first.values()] == [
        file["sha256"] for file in release["files"]
    ]
    put(study.gold, "4,5:4,5")
    assert study.download(study.release("2.0"), "tsv") != first["tsv"]
    study.owner.json("DELETE", f"{study.hub}/")
    study.owner.json("DELETE", "/bin/")
    monkeypatch.setattr("aligner_app.engine.formats.alignment_formats.tsv.write", None)
    assert {format: study.download(release, format) for format in first} == first
    assert study.owner.get(f"{study.path}/releases/")["results"][1] == release
    assert study.owner.call("DELETE", f"/releases/{release['id']}/").status_code == 422


def test_a_release_needs_a_finished_gold_and_a_name_of_its_own(study):
    def refusal():
        return study.owner.call("POST", f"{study.path}/releases/", {"name": "1.0"}).json()["detail"]

    assert "finished gold" in refusal()
    study.make_gold()
    study.release(formats=["tsv"])
    assert "already" in refusal()


def test_a_decision_undone_in_the_editor_stops_the_release(study, settings):
    adjudicated(study)
    study.owner.post(f"{study.path}/releases/", name="1.0")
    study.gold.write("undo")
    study.owner.run_jobs()
    [release] = study.owner.get(f"{study.path}/releases/")["results"]
    assert "finished gold" in release["job"]["error"]
    assert not settings.MEDIA_ROOT.exists()
    study.decide(0, 1)
    study.finish()
    study.owner.post(f"/jobs/{release['job']['id']}/retry/")
    study.owner.run_jobs()
    assert study.owner.get(f"{study.path}/releases/")["results"][0]["summary"]["links"] == 8
