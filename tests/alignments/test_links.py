import pytest


def test_a_merge_takes_the_sentences_of_both_links(editor):
    editor.write("edits", kind="merge", links=[editor.link([1, 2], [1, 2])])
    assert editor.beads()[:3] == [([0], [0]), ([1, 2], [1, 2]), ([3], [3])]
    assert editor.snapshot()["links"][1]["confirmed_by"] == "local"


def test_what_is_left_of_a_link_stays_together_unconfirmed(editor):
    editor.write("edits", links=[editor.link([1, 2], [1, 2])])
    editor.write("edits", links=[editor.link([0, 1], [0])])
    assert editor.beads()[:2] == [([0, 1], [0]), ([2], [1, 2])]
    assert editor.beads(confirmed_only=True) == [([0, 1], [0])]


def test_links_may_cross_and_skip_sentences(editor):
    editor.write("edits", links=[editor.link([0, 6], [4])])
    editor.write("edits", links=[editor.link([6], [6])])
    assert ([0], [4]) in editor.beads()


@pytest.mark.parametrize(
    ("links", "reason"),
    [
        ([{"source": [], "target": []}], "at least one sentence"),
        ([{"source": [7], "target": []}], "does not exist"),
        ([{"source": [1_000_000], "target": []}] * 2, "one link only"),
    ],
)
def test_impossible_links_are_refused(editor, links, reason):
    before = editor.snapshot()
    assert reason in editor.refusal("edits", links=links)
    assert editor.snapshot() == before


def test_a_retry_is_applied_once(editor):
    edit = {"key": "once", "revision": 1, "links": [editor.link([0, 1], [0, 1])]}
    assert editor.write("edits", **edit)["revision"] == editor.write("edits", **edit)["revision"] == 2


def test_a_stale_edit_gets_409_with_what_changed(editor):
    editor.write("edits", client="first", links=[editor.link([0, 1], [0, 1])])
    response = editor.attempt("edits", client="second", revision=1, links=[editor.link([1, 2], [1, 2])])
    assert response.status_code == 409
    assert response.json()["edits"][0]["change"]["links_added"][0]["source"] == editor.keys("source")[:2]
    assert editor.beads(confirmed_only=True) == [([0, 1], [0, 1])]


def test_edits_to_other_links_and_a_tabs_own_edits_are_not_stale(editor):
    editor.write("edits", client="first", links=[editor.link([0, 1], [0, 1])])
    editor.write("edits", client="second", revision=1, links=[editor.link([5], [5])])
    editor.write("edits", client="first", revision=1, links=[editor.link([0, 1, 2], [0, 1, 2])])
    assert editor.beads(confirmed_only=True) == [([0, 1, 2], [0, 1, 2]), ([5], [5])]


def test_the_history_says_who_did_what(editor):
    editor.write("edits", kind="confirm", links=[editor.link([0], [0]), editor.link([1], [1])])
    latest, first = editor.site.get(f"{editor.path}/history/")
    assert (latest["user"], latest["kind"], latest["summary"]) == ("local", "confirm", "2 links confirmed")
    assert (first["kind"], first["by_job"]) == ("start", True)


def test_marks_outlive_a_realignment(editor):
    mark = {"kind": "comment", "side": "target", "sentence": editor.keys("target")[3], "text": "<b>Odd</b>"}
    made = editor.site.post(f"{editor.path}/marks/", **mark)
    editor.write("edits", anchors_added=[editor.anchor(2, 4)])
    editor.site.run_jobs()
    assert editor.site.get(f"{editor.path}/marks/") == [made]
    editor.site.json("DELETE", f"{editor.path}/marks/{made['id']}/")
    assert editor.site.get(f"{editor.path}/marks/") == []
