import random

import pytest

from aligner_app.alignments.history import change_of
from aligner_app.alignments.link_rows import all_anchors, all_links
from aligner_app.alignments.models import Alignment
from aligner_app.engine.bitext.rules import covers

SIDES = ("source", "target")


def everything(editor):
    snapshot = editor.snapshot()
    return snapshot["links"], snapshot["anchors"], [*map(editor.sentences, SIDES)], editor.state()["time_map"]


def test_one_undo_takes_back_an_anchor_with_its_realignment(site):
    sample = site.sample()
    before = everything(sample)
    sample.write("edits", anchors_added=[sample.anchor(0, 0)])
    site.run_jobs()
    after = everything(sample)
    assert not sample.write("undo")["can_undo"]
    assert everything(sample) == before != after
    sample.write("redo")
    assert everything(sample) == after


def test_changes_name_the_step_that_each_edit_belongs_to(site):
    sample = site.sample()
    sample.write("edits", anchors_added=[sample.anchor(0, 0)])
    site.run_jobs()
    sample.write("undo")
    sample.write("redo")
    sample.write("edits", links=[])
    edits = site.get(f"{sample.path}/changes/", since=0)["edits"]
    assert [edit["kind"] for edit in edits[2:5]] == ["realign", "undo", "redo"]
    assert [edit["step"] for edit in edits] == [None, 2, 2, 2, 2, None]


def test_an_undo_stops_the_realignment_that_was_on_its_way(editor):
    before = everything(editor)
    editor.write("edits", anchors_added=[editor.anchor(2, 4)])
    assert editor.write("undo")["jobs"] == []
    assert everything(editor) == before
    assert len(editor.write("redo")["jobs"]) == 1


def test_a_new_edit_ends_the_redo(editor):
    editor.write("edits", links=[editor.link([0], [0])])
    assert editor.write("undo")["can_redo"]
    assert not editor.write("edits", links=[editor.link([1], [1])])["can_redo"]
    assert "nothing to redo" in editor.refusal("redo")


def random_write(editor, rng):
    keys = {side: editor.keys(side) for side in SIDES}
    side = rng.choice(SIDES)
    sentence = {"side": side, "sentence": rng.choice(keys[side])}
    near = rng.randrange(min(map(len, keys.values())))

    def some(side):
        return rng.sample(pool := keys[side][max(near - 2, 0) : near + 2], rng.randint(0, min(2, len(pool))))

    link = {"source": some("source"), "target": some("target"), "confirmed": rng.random() < 0.5}
    anchor = [keys["source"][near], rng.choice(keys["target"][near : near + 3])]
    asides = editor.site.get(f"/documents/{editor.state()['source']['id']}/asides/") or [{"key": 0}]
    route, fields = rng.choice(
        [
            *[("edits", {"links": [link], "realign": rng.random() < 0.5})] * 4,
            *[("edits", {"anchors_added": [anchor]})] * 2,
            ("edits", {"anchors_removed": editor.snapshot()["anchors"][:1]}),
            ("sentence-edits", {"action": "text", "texts": [f"Text {near}."], **sentence}),
            ("sentence-edits", {"action": "split", "texts": ["Left.", "Right."], **sentence}),
            ("sentence-edits", {"action": "merge", **sentence}),
            ("sentence-edits", {"action": "restore", "side": "source", "sentence": asides[0]["key"]}),
            ("realign", {"method": rng.choice(["length", "time", "auto"])}),
            ("restore", {"to": rng.randint(1, editor.state()["revision"])}),
            ("undo", {}),
            ("redo", {}),
        ]
    )
    response = editor.attempt(route, **fields)
    assert response.status_code in (200, 422)
    assert "Cannot" not in response.json().get("detail", "")  # one person's steps can always be turned


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.slow)])
def test_any_edits_keep_the_rules_replay_and_undo_to_the_start(site, seed):
    rng, editor = random.Random(seed), site.sample()
    start = everything(editor)
    for _ in range(30):
        random_write(editor, rng)
        if rng.random() < 0.7:
            site.run_jobs()
        stored = Alignment.objects.get(pk=editor.id)
        links, anchors = all_links(stored), all_anchors(stored)
        assert covers(links, *map(editor.keys, SIDES))
        assert not any(link.spans(anchor) for link in links for anchor in anchors)
        assert (stored.link_count, stored.confirmed_count) == (
            len(links),
            sum(link.confirmed for link in links),
        )
    replayed = change_of(stored.edits.all())
    assert (set(replayed.links_added), sorted(replayed.anchors_added)) == (set(links), anchors)
    assert not stored.jobs.filter(state="failed").exists()

    site.run_jobs()
    while editor.state()["can_undo"]:
        editor.write("undo")
    assert everything(editor) == start


def test_an_undo_that_names_a_refused_edit_takes_back_no_other(editor):
    editor.write("edits", links=[editor.link([0], [0])], client="here")
    seen = editor.state()["revision"]
    editor.write("edits", links=[editor.link([4], [4])], client="there")
    editor.write("undo", client="there")
    editor.write("edits", links=[editor.link([4, 5], [4, 5])], client="there")
    editor.write("undo", client="there")
    tab = {"revision": seen, "client": "here"}
    assert editor.attempt("edits", key="late", links=[editor.link([4], [4])], **tab).status_code == 409
    assert editor.attempt("undo", step_key="late", **tab).status_code == 409
    assert editor.beads(confirmed_only=True) == [([0], [0])]


def test_undo_and_redo_turn_the_step_that_they_name_or_none(editor):
    first = editor.write("edits", key="first", links=[editor.link([0], [0])])["undo_step"]
    second = editor.write("edits", links=[editor.link([1], [1])])["undo_step"]
    assert editor.attempt("undo", step=first).status_code == 409
    state = editor.write("undo", step=second)
    assert (state["undo_step"], state["redo_step"]) == (first, second)
    assert editor.write("undo", step_key="first")["undo_step"] is None
    assert editor.attempt("redo", step=second).status_code == 409
    editor.write("redo", step=first)
    assert editor.beads(confirmed_only=True) == [([0], [0])]


def unrated(editor):
    return [link for link in editor.snapshot()["links"] if "confidence" not in link]


@pytest.mark.parametrize("job_ends_first", [False, True])
def test_a_realignment_belongs_to_its_anchor_and_not_to_a_later_step(site, job_ends_first):
    sample = site.sample()
    before = everything(sample)
    sample.write("edits", anchors_added=[sample.anchor(0, 0), sample.anchor(4, 9)])
    assert unrated(sample)
    sample.write("edits", links=[sample.snapshot()["links"][-1] | {"confirmed": True}])
    if job_ends_first:
        site.run_jobs()
    sample.write("undo")
    site.run_jobs()
    assert (unrated(sample), len(sample.snapshot()["anchors"])) == ([], 2)
    assert not sample.write("undo")["can_undo"]
    assert everything(sample) == before


@pytest.mark.parametrize("job_ends_first", [False, True])
@pytest.mark.parametrize("later", ["anchor", "restore"])
def test_a_realignment_that_a_later_step_overtook_runs_when_that_is_undone(site, later, job_ends_first):
    sample = site.sample()
    sample.write("edits", anchors_added=[sample.anchor(4, 9)])
    assert unrated(sample)
    if later == "anchor":
        sample.write("edits", anchors_added=[sample.anchor(6, 10)])
    else:
        sample.write("restore", to=1)
    if job_ends_first:
        site.run_jobs()
    sample.write("undo")
    site.run_jobs()
    assert (unrated(sample), sample.snapshot()["anchors"]) == ([], [sample.anchor(4, 9)])
