from tests.gold.study import beads_in, diary, put
from tests.site import Editor

ANNA, BEN = "0:0 1,2:1,2 3:3 6,7:6,7", "0:0 1:1 2:2 6:6 7: :7"


def described(gold):
    return [
        (link.get("extra", {}).get("origin"), link.get("extra", {}).get("from"), link.get("confirmed_by"))
        for link in gold.snapshot()["links"]
    ]


def decided(study):
    return [stretch["decided"] for stretch in study.case()["stretches"]]


def test_the_gold_tells_each_links_origin_and_who_checked_it(study):
    study.annotate(ANNA, BEN)
    assert study.make_gold()["finished"] is False
    case = study.case()
    assert [[len(version) for version in stretch["versions"]] for stretch in case["stretches"]] == [
        [1, 2],
        [1, 3],
    ]
    around = case["stretches"][0]["before"] + case["stretches"][0]["after"]
    assert [case["texts"]["source"][str(link["source"][0])][0] for link in around] == [1, 4, 5]
    assert "2 stretches" in study.owner.call("POST", f"{study.hub}/adjudication/finish/").json()["detail"]

    assert study.decide(0, 1, note="Two thoughts.").json()["links"][0]["extra"]["note"] == "Two thoughts."
    study.decide(1, 0, links=[study.gold.link([6], [6, 7]), study.gold.link([7], [])])
    study.finish()
    assert study.gold.beads() == beads_in("0:0 1:1 2:2 3:3 4:4 5:5 6:6,7 7:")
    assert described(study.gold) == [
        ("agreed", "anna, ben", "anna, ben"),
        *[("chosen", "ben", "olga")] * 2,
        ("agreed", "anna, ben", "anna"),
        *[("agreed", "anna, ben", None)] * 2,
        ("edited", None, "olga"),
        ("chosen", "ben", "olga"),
    ]


def test_undo_opens_the_stretch_and_the_gold_again(study):
    study.annotate(ANNA, BEN)
    study.make_gold()
    study.decide(0, 1)
    study.decide(1, 1)
    study.finish()
    case = study.owner.post(f"{study.hub}/adjudication/undo/", key="u", revision=study.case()["revision"])
    assert (case["finished"], decided(study)) == (False, [True, False])


def test_a_decision_is_applied_once_and_never_over_an_unseen_one(study):
    study.annotate(ANNA, BEN)
    study.make_gold()
    seen = study.case()["revision"]
    for _ in range(2):
        assert study.decide(0, 1, key="same", revision=seen).status_code == 200
    assert study.case()["revision"] == seen + 1
    assert study.decide(0, 0, revision=seen).status_code == 409
    assert study.decide(1, 0, revision=seen).status_code == 200


def test_a_decision_in_the_editor_counts_and_no_aligner_follows_it(study):
    study.annotate(ANNA, BEN)
    study.make_gold()
    before = described(study.gold)
    put(study.gold, "1:1 2:2", realign=True)
    study.owner.run_jobs()
    assert decided(study) == [True, False]
    assert described(study.gold)[3:] == before[2:]
    put(study.gold, "6,7:6,7")
    study.finish()
    assert [described(study.gold)[at] for at in (1, -1)] == [
        ("chosen", "ben", "olga"),
        ("chosen", "anna", "olga"),
    ]
    assert Editor(study.anna, study.gold.id).attempt("undo").status_code == 403


def test_three_annotators(study):
    study.annotate(ANNA, BEN)
    (cleo,) = study.assign(study.team.member(study.project, "cleo", "annotator"))
    assert "cleo has not submitted" in study.owner.call("POST", f"{study.hub}/gold/").json()["detail"]
    put(cleo, "2,3:2,3 6,7:6,7")
    study.submit(cleo)
    study.make_gold()
    assert [[len(one) for one in stretch["versions"]] for stretch in study.case()["stretches"]] == [
        [2, 3, 2],
        [1, 3, 1],
    ]
    study.decide(0, 2)
    study.decide(1, 0)
    study.finish()
    assert study.gold.beads() == beads_in("0:0 1:1 2,3:2,3 4:4 5:5 6,7:6,7")
    assert described(study.gold)[-1] == ("chosen", "anna, cleo", "olga")


def test_sentence_edits_after_submission_leave_decisions_whole(study):
    study.annotate(ANNA, BEN, freeze=False)
    study.make_gold()
    study.decide(0, 1, note="Apart.")
    stale = study.case()
    for at in (7, 1):
        key = study.main.keys("source")[at]
        study.main.write(
            "sentence-edits", action="split", side="source", sentence=key, texts=["One.", "Two."]
        )
    late = study.decide(1, 0, revision=stale["revision"], links=stale["stretches"][1]["versions"][0])
    assert late.status_code == 409
    assert (decided(study), study.case()["outdated"]) == ([True, False], False)
    assert study.case()["stretches"][0]["links"][0]["extra"]["note"] == "Apart."
    study.decide(1, 0)
    study.finish()
    assert study.gold.beads() == beads_in("0:0 1,2:1 3:2 4:3 5:4 6:5 7,8,9:6,7")


def test_after_reopened_work_the_gold_is_updated_and_keeps_its_decisions(study):
    _, ben = study.annotate(ANNA, BEN)
    study.make_gold()
    study.decide(0, 1)
    study.decide(1, 1)
    put(study.gold, "5:5")
    study.finish()
    study.owner.post(f"/assignments/{ben.id}/reopen/")
    put(ben, "3,4:3,4")
    study.submit(ben)
    assert (study.case()["finished"], study.case()["outdated"]) == (False, True)
    assert study.owner.call("DELETE", f"/assignments/{ben.id}/").status_code == 422
    study.make_gold()
    assert (decided(study), study.case()["outdated"]) == ([True, False, True], False)
    assert ([5], [5]) in study.gold.beads(confirmed_only=True)


def test_one_person_makes_their_main_alignment_the_gold(site):
    main = site.upload(*diary(4), method="length", splitting="lines")
    put(main, "0,1:0,1")
    hub = f"/bitexts/{main.state()['bitext']['id']}"
    made = site.post(f"{hub}/gold/")
    gold = Editor(site, made["id"])
    assert (made["finished"], gold.beads()) == (True, main.beads())
    assert described(gold) == [("copied", "Main", "local"), *[("copied", "Main", None)] * 2]
    put(main, "0:0 1:1")
    assert site.get(f"{hub}/overview/")["gold"]["outdated"]
    site.post(f"{hub}/gold/")
    assert gold.beads() == main.beads()
