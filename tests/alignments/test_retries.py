"""A key gives the same outcome however often it is sent."""

import pytest

from tests.alignments.test_undo import everything


def sent_again(editor, first, route, **fields):
    before = everything(editor), editor.state()["revision"]
    again = editor.attempt(route, **fields)
    assert (again.status_code, again.json().get("detail")) == (first.status_code, first.json().get("detail"))
    assert (everything(editor), editor.state()["revision"]) == before


@pytest.mark.parametrize("route", ["undo", "redo"])
def test_a_turn_that_found_nothing_takes_no_later_step(editor, route):
    refused = editor.attempt(route, key="once")
    assert refused.status_code == 422
    for at in (0, 1):
        editor.write("edits", links=[editor.link([at], [at])])
    editor.write("undo")
    sent_again(editor, refused, route, key="once")


def test_a_refused_edit_stays_refused_when_its_obstacle_has_gone(editor):
    editor.write("edits", anchors_added=[editor.anchor(1, 1)], realign=False)
    merge = {"key": "once", "links": [editor.link([0, 1], [0, 1])]}
    refused = editor.attempt("edits", **merge)
    assert refused.status_code == 422
    editor.write("undo")
    sent_again(editor, refused, "edits", **merge)


def test_a_refused_sentence_edit_stays_refused(editor):
    last = {"side": "source", "sentence": editor.keys("source")[-1]}
    refused = editor.attempt("sentence-edits", key="once", action="merge", **last)
    assert refused.status_code == 422
    editor.write("sentence-edits", action="split", texts=["One.", "Two."], **last)
    sent_again(editor, refused, "sentence-edits", key="once", action="merge", **last)


def test_an_edit_from_the_future_stays_stale_when_that_revision_comes(editor):
    early = {"key": "once", "revision": 2, "links": [editor.link([0], [0])]}
    refused = editor.attempt("edits", **early)
    assert refused.status_code == 409
    editor.write("edits", links=[editor.link([5], [5])])
    sent_again(editor, refused, "edits", **early)


def test_a_restore_of_a_revision_that_did_not_exist_stays_refused(editor):
    refused = editor.attempt("restore", key="once", to=2)
    assert refused.status_code == 422
    for at in (0, 1):
        editor.write("edits", links=[editor.link([at], [at])])
    sent_again(editor, refused, "restore", key="once", to=2)


def test_a_key_of_a_job_starts_no_edit_and_no_second_job(editor, site):
    started = editor.attempt("realign", key="once")
    site.run_jobs()
    sent_again(editor, started, "realign", key="once")
    assert editor.state()["jobs"] == []


def test_a_refused_key_may_serve_for_another_edit(editor):
    assert editor.attempt("edits", key="once", links=[{"source": [1]}]).status_code == 422
    editor.write("edits", key="once", links=[editor.link([0], [0])])
    assert editor.beads(confirmed_only=True) == [([0], [0])]
