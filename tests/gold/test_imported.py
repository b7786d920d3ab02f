from tests.gold.study import put
from tests.site import Editor
from tests.transfer.dropping import onto


def imported(study, name):
    [made] = onto(study.owner, study.main, {f"{name}.beads": "[0]:[0]\n[1]:[1]\n"}).json()
    return Editor(study.owner, made["id"])


def deletion(study, editor):
    return study.owner.call("DELETE", f"/imported-alignments/{editor.id}/")


def test_an_imported_alignment_is_renamed_and_deleted(study):
    study.add()
    wrong = imported(study, "output")
    study.owner.json("PATCH", f"/imported-alignments/{wrong.id}/", {"name": "hunalign"})
    assert study.seen_by(study.owner) == ["Main", "hunalign"]
    assert deletion(study, wrong).status_code == 204
    assert study.seen_by(study.owner) == ["Main"]


def test_no_work_is_deleted_with_it(study):
    study.add()
    edited, source = imported(study, "edited"), imported(study, "source")
    put(edited, "0,1:0,1")
    study.make_gold(source)
    assert "so it is kept" in deletion(study, edited).json()["detail"]
    assert "The gold was made from" in deletion(study, source).json()["detail"]
    assert deletion(study, study.main).status_code == 404
