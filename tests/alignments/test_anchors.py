import pytest


def test_an_anchor_holds_at_once_and_its_job_links_the_two_sentences(editor):
    answer = editor.write("edits", anchors_added=[editor.anchor(2, 4)])
    assert [job["state"] for job in answer["jobs"]] == ["queued"]
    assert ([2], []) in editor.beads()
    editor.site.run_jobs()
    assert any(source[:1] == [2] and target[:1] == [4] for source, target in editor.beads())


def test_a_crossing_anchor_is_refused_with_both_places(editor):
    editor.write("edits", anchors_added=[editor.anchor(2, 4)])
    reason = editor.refusal("edits", anchors_added=[editor.anchor(3, 1)])
    assert "at 4 ↔ 2 would cross the anchor at 3 ↔ 5" in reason


def test_an_anchor_moves_in_one_edit(editor):
    editor.write("edits", anchors_added=[editor.anchor(2, 4)])
    editor.write("edits", anchors_removed=[editor.anchor(2, 4)], anchors_added=[editor.anchor(2, 3)])
    assert editor.snapshot()["anchors"] == [editor.anchor(2, 3)]


def test_anchors_and_confirmed_links_respect_each_other(editor):
    editor.write("edits", links=[editor.link([1, 2], [1, 2])], anchors_added=[editor.anchor(5, 5)])
    assert "confirmed link of source sentence 2" in editor.refusal(
        "edits", anchors_added=[editor.anchor(2, 2)]
    )
    assert "span the anchor at 6 ↔ 6" in editor.refusal("edits", links=[editor.link([4, 5], [4, 5])])


def test_two_anchors_mend_the_sample(site):
    sample = site.sample()

    def pairs():
        source, target = sample.texts("source"), sample.texts("target")
        return {(source[s[0]], target[t[0]]) for s, t in sample.beads() if s and t}

    right = {("Two years.", "Zwei Jahre."), ("That's the bakery.", "Das ist die Bäckerei.")}
    assert not right & pairs()
    sample.write("edits", anchors_added=[sample.anchor(0, 0), sample.anchor(-1, -1)])
    site.run_jobs()
    assert right <= pairs()
    assert sample.state()["time_map"][0][1] == pytest.approx(23.976 / 25, abs=0.002)


def test_proposed_anchors_can_be_set(site):
    sample = site.sample()
    proposals = site.get(f"{sample.path}/anchor-proposals/", kind="cognates")
    assert sample.anchor(-1, -1) in [proposal["anchor"] for proposal in proposals]
    sample.write("edits", anchors_added=[proposal["anchor"] for proposal in proposals])
    assert len(sample.snapshot()["anchors"]) == len(proposals)


def test_the_explanation_points_at_matching_words(editor):
    source, target = editor.anchor(3, 3)
    explanation = editor.site.get(f"{editor.path}/explanation/", source=source, target=target)
    spans = [match["source"] for match in explanation["matches"] if match["kind"] == "same"]
    assert [editor.texts("source")[3][span["start"] : span["end"]] for span in spans] == ["3"]
