from aligner_app.jobs.models import Job, State
from tests.gold.study import beads_in, put
from tests.site import Editor


def states(study):
    row = study.row()
    return row["state"], [one["state"] for one in row["alignments"] if one["annotator"]]


def test_the_state_follows_the_work(study):
    assert states(study) == ("unassigned", [])
    anna, ben = study.assign(study.anna, study.ben)
    assert states(study) == ("assigned", ["assigned", "assigned"])
    put(anna, "0,1:0,1")
    assert states(study) == ("in-progress", ["in-progress", "assigned"])
    study.submit(anna, ben)
    assert states(study) == ("submitted", ["submitted", "submitted"])
    study.make_gold()
    assert states(study) == ("adjudicating", ["submitted", "submitted"])
    study.decide(0, 0)
    study.finish()
    assert states(study) == ("adjudicated", ["adjudicated", "adjudicated"])
    assert study.owner.get(f"{study.path}/progress/", state="assigned")["count"] == 0
    assert study.owner.get(f"{study.path}/progress/", search="DIARY")["states"] == {"adjudicated": 1}
    assert study.owner.get(f"{study.path}/assignments/")[0]["states"] == {"adjudicated": 1}


def test_my_work_lists_open_assignments_first(study):
    study.submit(*study.assign(study.anna))
    study.add(name="Second")
    (editor,) = study.assign(study.anna)
    put(editor, "0:0")
    work = study.anna.get("/assignments/")["results"]
    assert [(one["bitext_name"], one["state"], one["confirmed_count"]) for one in work] == [
        ("Second", "in-progress", 1),
        ("diary", "submitted", 0),
    ]
    assert study.ben.get("/assignments/")["count"] == 0


def test_many_bitexts_are_shared_out_evenly_and_only_once(study):
    people = [study.anna, study.ben, study.team.member(study.project, "cleo", "annotator")]
    bitexts = [study.bitext] + [study.add(3).state()["bitext"]["id"] for _ in range(2)]
    terms = {"bitexts": bitexts, "annotators": [one.user.pk for one in people], "each": 2, "start": "nothing"}
    assert study.owner.post(f"{study.path}/assignments/", **terms)["made"] == 6
    assert study.owner.post(f"{study.path}/assignments/", **terms)["made"] == 0
    assert [person.get("/assignments/")["count"] for person in people] == [2, 2, 2]


def test_a_viewer_cannot_be_given_work(study):
    terms = {"bitexts": [study.bitext], "annotators": [study.viewer.user.pk]}
    assert study.owner.call("POST", f"{study.path}/assignments/", terms).status_code == 422


def test_the_machines_start_holds_nobodys_decisions(study):
    for method, job_count in (("auto", 0), ("length", 1)):
        main = study.add(method=method)
        untouched = main.beads()
        put(main, "0,1:0 :1")
        main.write("edits", anchors_added=[main.anchor(4, 5)], realign=False)
        (editor,) = study.assign(study.anna, start="machine")
        assert Job.objects.filter(state=State.QUEUED).count() == job_count
        study.owner.run_jobs()
        assert (editor.beads(), editor.beads(confirmed_only=True)) == (untouched, [])
        assert (editor.snapshot()["anchors"], editor.state()["method"]) == ([], "auto")


def test_from_nothing_the_rest_shifts_after_each_correction_in_one_undo_step(study):
    (editor,) = study.assign(study.anna)
    start = editor.beads()
    assert start == [([at], [at]) for at in range(8)]
    assert not any("confidence" in link for link in editor.snapshot()["links"])
    put(editor, "1,2:1", realign=True)
    assert editor.beads() == beads_in("0:0 1,2:1 3:2 4:3 5:4 6:5 7:6 :7")
    editor.write("undo")
    assert editor.beads() == start
    editor.write("edits", anchors_added=[editor.anchor(2, 4)])
    assert editor.beads() == beads_in("0:0 1:1 :2 :3 2:4 3:5 4:6 5:7 6: 7:")
    assert not Job.objects.filter(state=State.QUEUED).exists()


def test_from_nothing_the_left_over_sentences_move_on_ahead_of_the_annotator(study, monkeypatch):
    monkeypatch.setattr("aligner_app.alignments.unaided.SHIFTED_SENTENCES", 3)
    study.add(24)
    (editor,) = study.assign(study.anna)
    for done in range(1, 10):
        put(editor, f"{2 * done - 2},{2 * done - 1}:{done - 1}", realign=True)
        assert editor.beads()[done] == ([2 * done], [done])


def test_from_nothing_the_aligner_cannot_be_called(study):
    (editor,) = study.assign(study.anna)
    assert "people alone" in editor.refusal("realign", method="auto")
    assert editor.site.call("GET", f"{editor.path}/anchor-proposals/").status_code == 422


def test_a_submission_is_final_until_an_owner_reopens_it(study):
    (editor,) = study.assign(study.anna, start="machine")
    study.owner.run_jobs()
    put(editor, "0,1:0 2: :1 :2", confirmed=False)
    job = editor.write("realign")["jobs"][0]["id"]
    study.submit(editor)
    submitted = editor.snapshot()
    assert editor.attempt("edits", links=[editor.link([5], [5])]).status_code == 403
    study.anna.post(f"/jobs/{job}/retry/")
    study.owner.run_jobs()
    assert editor.snapshot() == submitted
    study.owner.post(f"/assignments/{editor.id}/reopen/")
    put(editor, "5:5")


def test_only_its_annotator_edits_an_assignment(study):
    (editor,) = study.assign(study.anna)
    assert Editor(study.owner, editor.id).attempt("edits", links=[editor.link([0], [0])]).status_code == 403


def test_withdrawing_keeps_whatever_was_done(study):
    anna, ben = study.assign(study.anna, study.ben)
    put(anna, "0:0")
    for editor in (anna, ben):
        study.owner.json("DELETE", f"/assignments/{editor.id}/")
    assert study.seen_by(study.owner) == ["Main", "anna (withdrawn)"]
    assert study.seen_by(study.anna) == ["Main"]
    assert Editor(study.owner, anna.id).beads(confirmed_only=True) == [([0], [0])]


def test_sentences_are_frozen_until_the_owner_says_otherwise(study):
    (editor,) = study.assign(study.anna)
    typing = {"action": "text", "side": "source", "sentence": editor.keys("source")[0], "texts": ["New."]}
    assert "frozen" in editor.refusal("sentence-edits", **typing)
    study.owner.json("PUT", f"{study.hub}/frozen/", {"frozen": False})
    editor.write("sentence-edits", **typing)


def test_guidelines_reach_the_editor_and_are_not_overwritten_unread(study):
    (editor,) = study.assign(study.anna)
    study.owner.json("PUT", f"{study.path}/guidelines/", {"text": "Keep songs apart.", "revision": 0})
    late = study.owner.call("PUT", f"{study.path}/guidelines/", {"text": "Other.", "revision": 0})
    assert late.status_code == 422
    assert study.anna.get(f"{editor.path}/brief/")["guidelines"] == "Keep songs apart."
