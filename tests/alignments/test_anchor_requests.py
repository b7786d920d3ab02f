import pytest

from aligner_app.alignments import anchor_requests, realigning, scheduling
from aligner_app.alignments.models import Alignment
from tests.browser.editor.desk import diary

DAYS = 300
LOST = range(100, 160)


@pytest.fixture
def lost(site):
    """A diary that is lost in `LOST`, and has one wrong link far from there, at its start."""
    editor = site.upload(*diary(DAYS), splitting="lines")
    source, target = editor.keys("source"), editor.keys("target")
    links = [{"source": [source[at]], "target": [target[at]], "confidence": 0.2} for at in LOST]
    links.append({"source": source[:2], "target": target[:2], "confidence": 0.9})
    editor.write("edits", links=links, realign=False)
    return editor


@pytest.fixture
def requests(monkeypatch):
    """The region of each job, and whether the aligner remembered anything."""
    seen, align = [], realigning.align

    def watched(request, method):
        seen.append((request.region, bool(request.memory)))
        return align(request, method)

    monkeypatch.setattr(realigning, "align", watched)
    return seen


def asked(editor):
    return editor.site.get(f"{editor.path}/anchor-request/")["request"]


def test_the_request_names_the_passage_and_its_sentences_by_key(lost):
    request, keys = asked(lost), lost.keys("source")
    assert [request["source"], request["target"]] == [
        [lost.keys(side)[at] for at in (LOST[0], LOST[-1])] for side in ("source", "target")
    ]
    assert 120 < keys.index(request["sentence"]) < 140
    assert {keys.index(key) for key in request["others"]} < set(LOST)


def test_a_long_alignment_gives_the_same_request_from_a_part_of_its_links(lost, monkeypatch):
    whole = asked(lost)
    monkeypatch.setattr(anchor_requests, "MOST_LINKS_READ", 100)
    monkeypatch.setattr(anchor_requests, "_SURROUNDINGS", 70)
    monkeypatch.delattr(anchor_requests, "all_links")
    assert asked(lost) == whole


def test_nothing_is_asked_outside_a_sample_or_during_an_audit(lost):
    part = {side: [lost.keys(side)[at] for at in (0, 139)] for side in ("source", "target")}
    Alignment.objects.filter(pk=lost.id).update(parts=[part])
    assert asked(lost)["source"] == [lost.keys("source")[at] for at in (100, 139)]
    lost.site.post(f"{lost.path}/audits/")
    assert asked(lost) is None


def test_an_unaided_alignment_gets_no_request(lost):
    Alignment.objects.filter(pk=lost.id).update(unaided=True)
    assert lost.site.call("GET", f"{lost.path}/anchor-request/").status_code == 422


def test_an_anchor_in_the_passage_realigns_everything_afresh_as_one_step(lost, requests):
    lost.write("edits", links=[lost.link([290, 291], [290, 291])])
    before, request = lost.snapshot()["links"], asked(lost)
    lost.write("edits", anchors_added=[lost.anchor(130, 130)])
    lost.site.run_jobs()
    assert requests == [(None, False)]
    assert lost.beads()[0] == ([0], [0])
    assert ([290, 291], [290, 291]) in lost.beads()
    assert asked(lost) is None

    lost.write("undo")
    assert (lost.snapshot()["links"], lost.snapshot()["anchors"], asked(lost)) == (before, [], request)


def test_an_anchor_that_cuts_all_of_the_passages_links_counts_too(lost, requests):
    lost.write("edits", anchors_added=[lost.anchor(LOST[0] + 1, LOST[-1])])
    lost.site.run_jobs()
    assert requests == [(None, False)]


def test_an_anchor_elsewhere_realigns_its_neighbourhood(lost):
    lost.write("edits", anchors_added=[lost.anchor(250, 250)])
    lost.site.run_jobs()
    assert lost.beads()[0] == ([0, 1], [0, 1])
    assert asked(lost) is not None


def test_in_a_very_long_bitext_the_realignment_is_bounded(lost, requests, monkeypatch):
    monkeypatch.setattr(scheduling, "RELEARNED_SENTENCES", DAYS - 1)
    monkeypatch.setattr(scheduling, "LOST_REACH", 50)
    lost.write("edits", anchors_added=[lost.anchor(130, 130)])
    lost.site.run_jobs()
    [(region, _)] = requests
    assert 2 < region.source.start < 80 < 180 < region.source.stop < DAYS
    assert asked(lost) is None
