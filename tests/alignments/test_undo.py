import random

import pytest

from aligner_app.alignments.history import change_of
from aligner_app.alignments.links import all_anchors, all_links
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


@pytest.mark.parametrize("seed", range(4))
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
