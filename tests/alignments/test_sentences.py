import pytest

from aligner_app.alignments.creating import create_alignment
from aligner_app.alignments.link_rows import all_links
from aligner_app.alignments.models import Alignment
from aligner_app.common.authentication import local_user
from tests.site import Editor


@pytest.fixture
def other(editor):
    """A second alignment of the same bitext."""
    first = Alignment.objects.get(pk=editor.id)
    return Editor(
        editor.site, create_alignment(first.bitext, local_user(), all_links(first), name="Other").pk
    )


def sentence(editor, action, at, *texts):
    return {"action": action, "side": "source", "sentence": editor.keys("source")[at], "texts": texts}


def test_a_fixed_text_keeps_its_original(editor):
    original = editor.texts("source")[1]
    editor.write("sentence-edits", **sentence(editor, "text", 1, "First try."))
    editor.write("sentence-edits", **sentence(editor, "text", 1, "Second\ntry."))
    fixed = editor.sentences("source")[1]
    assert (fixed["text"], fixed["original"]) == ("Second try.", original)


def test_a_split_stays_in_its_link_in_every_alignment_and_changes_no_id(editor, other):
    other.write("edits", links=[other.link([1], [1])])
    editor.write("sentence-edits", **sentence(editor, "split", 1, "One.", "Two."))
    assert [sentence["id"] for sentence in editor.sentences("source")[:4]] == ["1", "2", "2a", "3"]
    assert editor.beads()[1] == ([1, 2], [1])
    assert other.beads(confirmed_only=True) == [([1, 2], [1])]


def test_a_merge_joins_the_links_in_every_alignment(editor, other):
    editor.write("sentence-edits", **sentence(editor, "merge", 1))
    assert editor.beads()[1] == other.beads()[1] == ([1], [1, 2])
    assert editor.state()["source"]["sentence_count"] == 7


@pytest.mark.parametrize("decision", ["link", "anchor"])
def test_a_merge_across_someone_elses_decision_is_refused_whole(editor, other, decision):
    edit = (
        {"links": [other.link([2], [2])]} if decision == "link" else {"anchors_added": [other.anchor(2, 2)]}
    )
    other.write("edits", **edit)
    before = editor.texts("source"), editor.snapshot(), other.snapshot()
    assert "Another alignment" in editor.refusal("sentence-edits", **sentence(editor, "merge", 1))
    assert (editor.texts("source"), editor.snapshot(), other.snapshot()) == before


def test_undoing_a_split_reaches_the_other_alignments(editor, other):
    before = editor.sentences("source"), other.beads()
    editor.write("sentence-edits", **sentence(editor, "split", 1, "One.", "Two."))
    editor.write("undo")
    assert (editor.sentences("source"), other.beads()) == before


def test_a_step_that_can_no_longer_be_undone_does_not_bar_the_older_ones(editor, other):
    other.write("edits", links=[other.link([5], [5])])
    other.write("edits", links=[other.link([1], [1])])
    editor.write("sentence-edits", **sentence(editor, "split", 1, "One.", "Two."))
    assert "has changed since" in other.refusal("undo")
    other.write("undo")
    assert other.beads(confirmed_only=True) == [([1, 2], [1])]


def test_an_aside_comes_back_in_its_place_and_can_leave_again(site):
    sample = site.sample()
    path = f"/documents/{sample.state()['source']['id']}/asides/"
    asides = site.get(path)
    sample.write("sentence-edits", action="restore", side="source", sentence=asides[0]["key"])
    assert "whistle blows" in sample.texts("source")[3]
    assert ([3], []) in sample.beads()
    sample.write("undo")
    assert [aside["text"] for aside in site.get(path)] == [aside["text"] for aside in asides]


def test_an_aside_that_came_back_and_was_merged_is_one_again_in_an_earlier_revision(site):
    sample = site.sample()
    path = f"/documents/{sample.state()['source']['id']}/asides/"
    asides, texts = site.get(path), sample.texts("source")
    sample.write("sentence-edits", action="restore", side="source", sentence=asides[0]["key"])
    sample.write("sentence-edits", action="merge", side="source", sentence=sample.keys("source")[2])
    sample.write("restore", to=1)
    assert sample.texts("source") == texts
    assert [aside["text"] for aside in site.get(path)] == [aside["text"] for aside in asides]


def test_frozen_sentences_cannot_change(editor):
    bitext = Alignment.objects.get(pk=editor.id).bitext
    bitext.frozen = True
    bitext.save()
    assert "frozen" in editor.refusal("sentence-edits", **sentence(editor, "text", 0, "New."))
