import json

import pytest

from aligner_app.engine.evaluation import audit_result
from aligner_app.jobs.models import Job
from tests.gold.study import put


@pytest.fixture
def main(study):
    return study.add(40)


def start(editor, **plan):
    return editor.site.post(f"{editor.path}/audits/", **{"bound": 0.2, "allowed_wrong": 1, **plan})


def end(editor, verb):
    audit = listed(editor)[-1]["id"]
    return editor.site.call("POST", f"{editor.path}/audits/{audit}/{verb}/")


def listed(editor):
    return editor.site.get(f"{editor.path}/audits/")["results"]


def audit(editor, wrong=1):
    drawn = start(editor)["drawn"]
    halves = [{side: link[side], "confirmed": True} for link in drawn[:wrong] for side in link]
    editor.write(
        "edits", links=[*halves, *(link | {"confirmed": True} for link in drawn[wrong:])], realign=True
    )
    assert end(editor, "finish").status_code == 200
    return listed(editor)[-1]


def test_an_audit_states_its_bound_and_the_release_repeats_it(study, main):
    put(main, "0:0 1:1")
    planned = study.owner.get(f"{main.path}/audits/size/", bound=0.2, allowed_wrong=1)
    done = audit(main)
    result = audit_result(38, planned["size"], 1)
    assert (done["statement"], done["user"], done["stale"]) == (str(result), "olga", False)
    assert done["bound"] <= 0.2

    assert study.make_gold()["most_wrong"] == result.most_wrong - 1
    release = study.release(formats=["tsv"])
    summary = json.loads(study.download(release, "summary"))["total"]
    assert [one["statement"] for one in summary["audits"]] == [str(result)]
    assert (summary["audited_unchecked"], summary["most_wrong"]) == (38 - done["size"], result.most_wrong - 1)


def test_nothing_is_realigned_while_it_is_open(study, main):
    main.write("realign")
    assert study.owner.call("POST", f"{main.path}/audits/").status_code == 422
    study.owner.run_jobs()
    start(main)
    assert main.state()["audit"]
    main.write("edits", anchors_added=[main.anchor(5, 6)])
    assert "audit is open" in main.refusal("realign")
    assert not Job.objects.filter(state="queued").exists()


def test_nobody_draws_until_lucky(study, main):
    drawn = start(main)["drawn"]
    assert start(main, bound=0.5)["drawn"] == drawn
    main.write("edits", links=[{"source": drawn[0]["source"]}], realign=False)
    assert "still unread" in end(main, "finish").json()["detail"]
    assert [end(main, verb).status_code for verb in ("abandon", "abandon", "finish")] == [200, 200, 422]
    main.write("undo")

    study.make_gold()
    audit(study.gold, wrong=3)
    study.owner.post(f"{study.gold.path}/bin/")
    study.owner.json("DELETE", "/bin/")
    assert study.make_gold()["most_wrong"] is None
    audits = study.release(formats=["tsv"])["summary"]["audits"]
    assert [(one["state"], one["wrong"], one["alignment"]) for one in audits] == [
        ("abandoned", 1, "Main"),
        ("finished", 3, None),
    ]


def test_a_bad_result_cannot_be_abandoned_once_it_is_complete(main):
    main.write("edits", links=[{"source": link["source"]} for link in start(main)["drawn"]])
    assert end(main, "abandon").status_code == 422
    assert end(main, "finish").json()["results"][0]["bound"] == 1


def test_it_goes_stale_when_a_job_regroups_what_it_covers(study, main):
    put(main, " ".join(f"{at},{at + 1}:{at},{at + 1}" for at in range(0, 40, 2)), confirmed=False)
    audit(main, wrong=0)
    main.write("realign")
    study.owner.run_jobs()
    assert listed(main)[0]["stale"]
    assert study.make_gold()["most_wrong"] is None
    main.write("undo")
    assert not listed(main)[0]["stale"]
    assert study.make_gold()["most_wrong"] is not None


def test_a_wrong_link_that_comes_back_counts_against_the_bound(study, main):
    done = audit(main, wrong=2)
    main.write("undo")
    assert study.make_gold()["most_wrong"] == round(done["bound"] * 40)


def test_it_draws_from_the_sample_and_ends_with_the_submission(study, main):
    (work,) = study.assign(study.anna, start="machine", sample={"draw": "first-middle-last", "size": 3})
    study.owner.run_jobs()
    assert start(work)["results"][0]["unchecked"] == 9
    study.submit(work)
    assert listed(work)[0]["state"] == "abandoned"
