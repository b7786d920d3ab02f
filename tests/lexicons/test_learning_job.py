from aligner_app.alignments.models import Alignment
from aligner_app.jobs.models import Job
from tests.engine.methods.texts import DICTIONARY, bitext, on_another_clock
from tests.lexicons.shelf import EN_DE, Shelf
from tests.site import Editor

TRUE = {entry[:2] for entry in DICTIONARY}
HERONS = [("heron", "Reiher")] * 3 + [("badger", "Dachse")] * 3


def film(shelf, seed, count=150, ratio=1, offset=0, **recipe):
    source, target = bitext(count, names=0, seed=seed)
    return shelf.aligned(source.sentences, on_another_clock(target, ratio, offset).sentences, **recipe)


def test_what_one_film_teaches_synchronizes_another_in_one_step_to_undo(shelf):
    film(shelf, 1, 400, method="time")
    late = film(shelf, 2, 80, ratio=1.04, offset=30, method="time")
    before = late.beads()
    (report,) = shelf.learn(method="time-dictionary")
    learned = {entry[:2] for entry in shelf.entries()}
    assert len(learned & TRUE) > 0.9 * len(learned) > 100
    assert (report["bitexts"], report["realigned"], report["entries"]) == (2, 2, len(learned))
    assert report["ratio_after"] > 5 * report["ratio_before"]
    assert before != late.beads() == [([at], [at]) for at in range(80)]

    (again,) = shelf.learn()
    assert again["ratio_before"] == report["ratio_after"]
    late.write("undo")
    assert late.beads() == before


def test_it_keeps_each_method_and_peoples_links_and_leaves_imported_links_alone(shelf):
    editor = film(shelf, 1)
    editor.write("edits", links=[editor.link([3], [4])], anchors_added=[editor.anchor(20, 22)], realign=False)
    imported = shelf.linked(*HERONS)
    (report,) = shelf.learn()
    assert (report["realigned"], imported.state()["revision"]) == (1, 1)
    assert editor.state()["method"] == "auto"
    assert editor.beads(confirmed_only=True) == [([3], [4])]
    assert editor.snapshot()["anchors"] == [editor.anchor(20, 22)]
    assert shelf.learn(method="time-dictionary")[0]["realigned"] == 1  # prose has no times


def test_peoples_decisions_and_imports_outlast_learning(shelf):
    shelf.linked(*HERONS)
    shelf.linked(*[("Fischotter", "otter")] * 2, languages=("de", "en"))
    shelf.learn()
    assert [entry[:3] for entry in shelf.entries()] == [
        ("badger", "dachse", 3),
        ("heron", "reiher", 3),
        ("otter", "fischotter", 2),
    ]
    shelf.put("badger", "Dachs", replaces={"source": "badger", "target": "dachse"})
    shelf.send("owl Eule")
    assert shelf.learn(seen=3, realign=False, **EN_DE)[0]["entries"] == 1
    assert shelf.entries() == [
        ("badger", "dachse", 3, "rejected"),
        ("heron", "reiher", 3, "learned"),
        ("owl", "Eule", 1, "imported"),
        ("badger", "Dachs", 0, "kept"),
    ]
    shelf.learn(letters=9)
    assert shelf.entries(state="learned") == []


def test_each_pair_of_languages_has_its_own_dictionary(shelf):
    shelf.linked(*HERONS)
    shelf.linked(*[("heron", "reiger")] * 2, languages=("en", "nl"))
    assert [(report["target_language"], report["entries"]) for report in shelf.learn()] == [
        ("de", 2),
        ("nl", 1),
    ]


def test_it_learns_no_decision_that_a_member_may_not_see(team):
    shelf = Shelf(team.site("olga"))
    main = shelf.linked(
        *[(f"heron {at}", f"Reiher {at}") for at in (11, 22, 33)],
        *[(f"badger {at}", f"Dachse {at}") for at in (44, 55, 66)],
    )
    anna = team.member(shelf.id, "anna", "annotator")
    shelf.site.post(
        f"/projects/{shelf.id}/assignments/",
        bitexts=[main.state()["bitext"]["id"]],
        annotators=[anna.user.pk],
    )
    shelf.site.run_jobs()
    own = Editor(anna, Alignment.objects.get(annotator=anna.user).pk)
    for editor in (main, own):
        editor.write("edits", links=[editor.link([at], [(at + 3) % 6]) for at in range(6)], realign=False)
    (report,) = shelf.learn(method="auto")
    assert {entry[:2] for entry in shelf.entries()} == {("heron", "reiher"), ("badger", "dachse")}
    assert (report["realigned"], report["ratio_before"]) == (0, None)
    assert not Job.objects.filter(alignment=main.id).exists()


def test_it_needs_a_bitext_and_runs_once_at_a_time(shelf):
    def refusal():
        return shelf.site.call("POST", f"{shelf.path}/learn/", {}).json()["detail"]

    assert "no bitext" in refusal()
    shelf.linked(*HERONS)
    shelf.site.post(f"{shelf.path}/learn/")
    assert "already" in refusal()
