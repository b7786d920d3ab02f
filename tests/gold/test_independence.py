from tests.gold.study import put


def opened_by(person, study):
    return person.get(f"{study.hub}/")["alignment"]["id"]


def test_who_sees_what_at_each_stage(study):
    bystander = study.team.member(study.project, "cleo", "annotator")
    people = (study.anna, study.ben, bystander, study.viewer, study.owner)

    def seen():
        return [" ".join(study.seen_by(person)) for person in people]

    anna, ben = study.assign(study.anna, study.ben)
    put(anna, "0,1:0,1")
    assert seen() == ["anna", "ben", "Main", "Main", "Main anna ben"]
    assert [opened_by(person, study) for person in people[:3]] == [anna.id, ben.id, study.main.id]
    study.submit(anna)
    assert seen() == ["Main anna", "ben", "Main", "Main anna", "Main anna ben"]
    study.submit(ben)
    study.make_gold()
    assert seen()[:4] == ["Main anna ben", "Main anna ben", "Main", "Main anna ben"]
    study.decide(0, 0)
    study.finish()
    assert seen() == ["Main anna ben Gold"] * 2 + ["Main"] + ["Main anna ben Gold"] * 2
    assert opened_by(study.owner, study) == study.gold.id


def test_an_open_assignment_closes_every_way_to_the_others_work_even_for_an_owner(study):
    anna, ben = study.annotate("0,1:0,1", "0:0")
    study.make_gold(anna)
    study.owner.get(f"{study.path}/evaluation/", bitext=study.bitext)
    release = study.release(formats=["tsv"])
    main_job = study.owner.get("/jobs/")["results"][-1]["id"]
    late = study.team.member(study.project, "cleo", "annotator")
    for person in (late, study.owner):
        (own,) = study.assign(person)
        closed = [f"{study.hub}/adjudication/", f"/jobs/{main_job}/"]
        for other in (study.main, anna, ben, study.gold):
            closed += [f"{other.path}/{route}" for route in ("", "links/", "history/", "export/", "brief/")]
            closed += [f"{own.path}/comparison/?other={other.id}", f"{other.path}/comparison/?other={own.id}"]
        assert {person.call("GET", path).status_code for path in closed} == {404}
        assert person.get(f"{study.hub}/overview/")["gold"] is None
        assert person.get(f"{study.path}/agreement/")["overall"] is None
        assert person.get(f"{study.path}/evaluation/")["table"] == []
        listed = person.get(f"{study.path}/releases/")["results"][0]
        assert (listed["withheld"], listed["summary"], listed["files"]) == (True, None, [])
        assert person.call("GET", f"/releases/{release['id']}/export/?format=tsv").status_code == 403
    assert study.owner.call("POST", f"{study.hub}/gold/", {"sources": [ben.id]}).status_code == 403
    assert study.row()["state"] == "in-progress"
    study.submit(own)
    assert study.owner.get(f"{study.path}/agreement/", bitext=study.bitext)["count"] == 3
    assert study.download(release, "tsv")
