"""Wherever a gold goes, it says how much of it a person checked."""

import json

import pytest

from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, read_alignments
from aligner_app.transfer import commands
from tests.gold.study import put, unzipped

ENDS = {"draw": "first-middle-last", "size": 2}


@pytest.fixture
def sampled(study):
    put(study.add(20), "0:0 1:1 9:9")
    study.owner.json("PUT", f"{study.hub}/parts/", ENDS)
    study.make_gold()
    return study


def exported(study, **query):
    response = study.owner.call("GET", f"{study.gold.path}/export/", query)
    name = response["Content-Disposition"].split('"')[1]
    files = unzipped(response.content) if name.endswith(".zip") else {name: response.content}
    return files, " ".join(json.loads(response["X-Anchorline-Notes"]))


def test_every_export_of_a_sample_holds_the_sample_alone(sampled):
    for name, format in ALIGNMENT_FORMATS.items():
        if not format.can_read or format.numbered:
            continue
        files, notes = exported(sampled, format=name)
        assert len(read_alignments(files)[0].links) == 6, name
        assert "6 of 20 links" in notes
        assert "checked 3 of the gold's 6 links" in notes
        files, notes = exported(sampled, format=name, whole=True)
        links = read_alignments(files)[0].links
        assert (len(links), sum(link.confirmed for link in links)) == (20, 3 * format.marks_checked), name
        assert ("cannot mark" in notes) != format.marks_checked
    assert len(commands.aligned(sampled.owner.user, sampled.gold.id).links) == 6
    assert list(commands.listed(sampled.owner.user, None))[-1][-3:] == ("gold", 6, 3)


def test_numbers_in_an_export_of_a_sample_still_name_their_sentences(sampled):
    (beads,) = exported(sampled, format="beads")[0].values()
    assert [line.split(":")[0] for line in beads.decode().split()] == [
        "[0]",
        "[1]",
        "[9]",
        "[10]",
        "[18]",
        "[19]",
    ]
    assert [len(content.splitlines()) for content in exported(sampled, format="ladder")[0].values()] == [
        7,
        6,
        6,
    ]


@pytest.mark.parametrize(("gzip", "ending"), [(None, ".xml.gz"), (True, ".xml.gz"), (False, ".xml")])
def test_a_projects_export_holds_samples_and_heeds_gzip(sampled, gzip, ending):
    made = sampled.owner.post(f"{sampled.path}/exports/", gzip=gzip)
    files = unzipped(sampled.owner.call("GET", f"/exports/{made['id']}/file/").getvalue())
    assert all(name.endswith(ending) for name in files)
    assert all(content.startswith(b"<?xml") == (gzip is False) for content in files.values())
    assert sorted(len(bitext.links) for bitext in read_alignments(files)) == [6, 8]
    assert "checked 3 of the gold's 6 links" in " ".join(made["notes"])


def test_the_number_is_given_before_and_after_making_and_releasing(study):
    study.annotate("0,1:0,1 5:5", "0:0 6:6")
    preview = study.owner.get(f"{study.hub}/gold/")
    assert preview == {"links": 7, "checked": 2, "unchecked": 4, "undecided": 1}
    assert study.owner.get(f"{study.hub}/overview/")["gold"] is None
    study.make_gold()
    study.decide(0, 0)
    study.finish()
    gold = study.owner.get(f"{study.hub}/overview/")["gold"]
    assert (gold["checked"], gold["links"]) == (3, 7)
    for page in ("releases", "evaluation"):
        answer = study.owner.get(f"{study.path}/{page}/")
        assert (answer["unchecked"], answer["links"]) == (4, 7)
    assert study.release(formats=["tsv"])["summary"]["checked"] == 3


def test_the_machine_agreeing_with_itself_is_not_the_annotators_agreement(study):
    study.add(60)
    study.annotate("0,1:0,1 5:5 9:9", "0:0 1:1 5:5 20:20", start="machine")
    agreement = study.owner.get(f"{study.path}/agreement/", bitext=study.bitext)["overall"]
    assert agreement["f1"] > 0.97
    assert agreement["checked"] == {"first_links": 2, "second_links": 3, "shared_links": 1, "f1": 0.4}
    assert [agreement["departed"][name] for name in ("stretches", "shared_stretches", "f1")] == [1, 0, 0]


def test_scores_come_with_their_links_and_intervals(study):
    study.make_gold()
    put(study.gold, "0,1:0,1")
    (row,) = study.owner.get(f"{study.path}/evaluation/", bitext=study.bitext)["table"]
    low, high = row["scores"]["intervals"]["strict"]["f1"]
    assert (row["scores"]["links"], row["scores"]["gold_links"]) == (8, 7)
    assert low + 0.3 < row["scores"]["strict"]["f1"] < high


def test_a_gold_is_renamed_binned_and_restored_with_later_sentence_edits(study):
    first = study.make_gold()["id"]
    old = study.gold
    put(old, "0,1:0,1")
    study.owner.json("PUT", f"{old.path}/name/", {"name": "Pilot"})
    study.owner.post(f"{old.path}/bin/")
    assert study.seen_by(study.owner) == ["Main"]
    assert study.owner.call("POST", f"{study.path}/releases/", {"name": "1"}).status_code == 422
    assert [one["name"] for one in study.owner.get("/bin/")["alignments"]] == ["Pilot"]

    key = study.main.keys("source")[7]
    study.main.write("sentence-edits", action="split", side="source", sentence=key, texts=["One.", "Two."])
    study.make_gold()
    assert study.owner.call("POST", f"/bin/alignments/{first}/restore/").status_code == 422
    study.owner.post(f"{study.gold.path}/bin/")
    study.owner.post(f"/bin/alignments/{first}/restore/")
    assert (old.beads()[0], old.beads()[-1]) == (([0, 1], [0, 1]), ([7, 8], [7]))
    assert study.owner.call("POST", f"{study.main.path}/bin/").status_code == 422
