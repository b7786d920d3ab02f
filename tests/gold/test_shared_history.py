"""What one alignment's history may do to the other alignments of its text, and to other people's work."""

import pytest

from tests.gold.study import put
from tests.site import Editor


def reword(editor, position, text):
    sentence = editor.keys("source")[position]
    return editor.write("sentence-edits", action="text", side="source", sentence=sentence, texts=[text])


def test_an_undo_that_was_refused_and_is_sent_again_undoes_nothing(study):
    study.make_gold()
    put(study.main, "0:0")
    reword(study.main, 3, "Mended in Main.")
    reword(study.gold, 3, "Mended in the gold.")
    answers = [study.main.attempt("undo", key="once") for _ in range(2)]
    assert [answer.status_code for answer in answers] == [422, 422]
    assert answers[0].json() == answers[1].json()
    assert study.main.beads(confirmed_only=True) == [([0], [0])]
    study.main.write("undo")
    assert study.main.beads(confirmed_only=True) == []


def test_an_edit_that_is_sent_again_after_submitting_is_still_acknowledged(study):
    (work,) = study.assign(study.anna)
    edit = {"key": "once", "revision": 1, "links": [work.link([0], [0])]}
    work.write("edits", **edit)
    study.submit(work)
    assert work.attempt("edits", **edit).status_code == 200
    assert work.attempt("edits", **edit | {"key": "other"}).status_code == 403


@pytest.mark.parametrize("theirs", ["regrouped", "confirmed anew"])
def test_an_undo_leaves_a_colleagues_later_work(study, theirs):
    annas = Editor(study.anna, study.main.id)
    put(study.main, "0,1:0,1", confirmed=theirs == "confirmed anew")
    if theirs == "regrouped":
        put(annas, "0,1:0 :1", confirmed=False)
    else:
        put(annas, "0,1:0,1", confirmed=False)
        put(annas, "0,1:0,1")
    before = study.main.snapshot()
    assert "has changed since" in study.main.refusal("undo")
    assert study.main.snapshot() == before


@pytest.fixture
def mended_by_anna(study):
    """Main has a confirmation and a fix of its own. Anna fixed, split and joined sentences, and submitted."""
    (work,) = study.assign(study.anna, freeze=False)
    put(study.main, "0:0")
    reword(study.main, 1, "Mended in Main.")
    reword(work, 2, "Mended by Anna.")
    keys = work.keys("source")
    work.write("sentence-edits", action="split", side="source", sentence=keys[3], texts=["Left.", "Right."])
    work.write("sentence-edits", action="merge", side="source", sentence=keys[6])
    study.submit(work)
    return work


def test_a_restore_asks_before_it_undoes_sentence_edits_of_another_alignment(study, mended_by_anna):
    texts = study.main.texts("source")
    assert "anna" in study.main.refusal("restore", to=1)
    assert study.main.texts("source") == texts
    listed = study.owner.get(f"{study.main.path}/restore/", to=1)["other_sentence_edits"]
    assert [(edit["user"], edit["after"]) for edit in listed[:2]] == [
        ("anna", ["Mended by Anna."]),
        ("anna", ["Left.", "Right."]),
    ]


def test_a_restore_can_keep_them(study, mended_by_anna):
    theirs = mended_by_anna.beads()
    study.main.write("restore", to=1, other_sentence_edits="keep")
    assert study.main.texts("source")[1:5] == ["word " * 8 + "1.", "Mended by Anna.", "Left.", "Right."]
    assert study.main.beads() == theirs == mended_by_anna.beads()
    assert study.main.beads(confirmed_only=True) == []


def test_a_restore_can_undo_them_when_told_to(study, mended_by_anna):
    study.main.write("restore", to=1, other_sentence_edits="revert")
    assert all(text.startswith("word") for text in study.main.texts("source"))
    assert study.main.beads() == [([at], [at]) for at in range(8)]


def test_a_restore_does_not_ask_about_an_edit_that_was_taken_back(study):
    study.make_gold()
    reword(study.gold, 2, "A slip.")
    study.gold.write("undo")
    study.main.write("restore", to=1)
