from aligner_app.alignments.models import Alignment
from tests.engine.methods.texts import bitext, rearranged

SOURCE, TARGET = bitext(300, names=0.3)


def mapped(editor, **settings):
    editor.site.post(f"{editor.path}/map/", settings=settings)
    editor.site.run_jobs()
    return editor.site.get(f"{editor.path}/map/")


def test_a_map_is_stored_and_goes_stale_with_the_sentences_but_not_the_links(shelf):
    editor = shelf.aligned(SOURCE.sentences, TARGET.sentences, method="length")
    assert shelf.site.get(f"{editor.path}/map/")["findings"] is None
    findings = mapped(editor, resolution=4)["findings"]
    assert (len(findings["lines"]), findings["omitted"], findings["moved"]) == (1, [], [])
    points = shelf.site.get(f"{editor.path}/map/points/", source_from=10, source_to=11)["points"]
    texts = [document.sentences[10].text for document in (SOURCE, TARGET)]
    assert points
    assert all(a in texts[0] and b in texts[1] for *_, a, b in points)

    editor.write("edits", anchors_added=findings["anchors"], realign=False)
    assert len(editor.snapshot()["anchors"]) > 5
    state = shelf.site.get(f"{editor.path}/map/")
    assert (state["stale"], state["job"], state["settings"]["resolution"]) == (False, None, 4)
    editor.write(
        "sentence-edits", action="split", side="target", sentence=editor.keys("target")[0], texts=["A.", "B."]
    )
    assert shelf.site.get(f"{editor.path}/map/")["stale"]
    state = mapped(editor)
    assert (state["stale"], state["findings"]["target_count"]) == (False, 301)


def test_an_accepted_move_crosses_and_outlasts_realigning(shelf):
    swapped = rearranged(
        TARGET, range(100), range(130, 200), range(100, 130), range(200, 250), range(270, 300)
    )
    editor = shelf.aligned(*([each.text for each in side.sentences] for side in (SOURCE, swapped)))
    findings = mapped(editor)["findings"]
    (omitted,), (moved,) = findings["omitted"], findings["moved"]
    assert (omitted["side"], omitted["sentences"]) == ("source", [250, 270])
    assert (moved["source"], moved["target"]) == ([100, 130], [170, 200])
    editor.write("edits", links=[link | {"confirmed": True} for link in moved["links"]] + findings["crossed"])
    editor.write("realign")
    shelf.site.run_jobs()
    beads = editor.beads()
    assert ([110], [180]) in beads
    assert ([160], [130]) in beads


def test_asking_twice_starts_one_job_and_other_settings_replace_it(shelf):
    editor = shelf.linked(("One.", "Eins."))
    first, second, third = (
        shelf.site.post(f"{editor.path}/map/", settings=each)["id"] for each in ({}, {}, {"filter": 1})
    )
    assert first == second != third
    assert shelf.site.get(f"/jobs/{first}/")["state"] == "cancelled"
    assert mapped(editor, filter=1)["findings"]["lines"] == []


def test_an_alignment_that_people_make_alone_has_no_map(shelf):
    editor = shelf.linked(("One.", "Eins."))
    Alignment.objects.update(unaided=True)
    assert [shelf.site.call(method, f"{editor.path}/map/").status_code for method in ("GET", "POST")] == [
        422,
        422,
    ]
