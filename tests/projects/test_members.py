from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from aligner_app.projects.models import Membership
from tests.site import Editor
from tests.team import Team


@pytest.fixture
def team(transactional_db, settings):
    return Team(settings)


@pytest.fixture
def project(team):
    return team.admin.post("/projects/", name="Films")["id"]


def place_of(site, project):
    return f"/projects/{project}/members/{site.user.pk}/"


def test_the_last_active_owner_can_neither_leave_nor_step_down(team, project):
    own = place_of(team.admin, project)
    gone = team.member(project, "gone", "owner")
    team.admin.json("PATCH", f"/users/{gone.user.pk}/", {"is_active": False})
    assert "needs an owner" in team.admin.call("DELETE", own).json()["detail"]
    assert team.admin.call("PUT", own, {"role": "viewer"}).status_code == 422
    team.member(project, "olga", "owner")
    team.admin.json("DELETE", own)
    assert team.admin.call("GET", f"/projects/{project}/").status_code == 404


def test_owners_who_leave_at_once_leave_one_behind(team, project):
    owners = [team.admin, *(team.member(project, f"owner{at}", "owner") for at in range(3))]

    def leave(site):
        try:
            return site.call("DELETE", place_of(site, project)).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(leave, owners)) == [204, 204, 204, 422]
    assert Membership.objects.get().role == "owner"


def test_a_role_holds_at_once_and_a_removed_members_work_stays(team, project):
    anna, members = team.site("Anna"), f"/projects/{project}/members/"
    owners_view = team.admin.sample(project=project)
    editor = Editor(anna, owners_view.id)
    team.admin.post(members, username="anna", role="viewer")
    assert (
        "already" in team.admin.call("POST", members, {"username": "anna", "role": "owner"}).json()["detail"]
    )
    assert (
        "invitation" in team.admin.call("POST", members, {"username": "x", "role": "owner"}).json()["detail"]
    )
    assert editor.attempt("edits", links=[editor.link([0], [0])]).status_code == 403

    team.admin.json("PUT", place_of(anna, project), {"role": "annotator"})
    editor.write("edits", links=[editor.link([0], [0])])
    assert [(row["role"], row["project_name"]) for row in anna.get("/bitexts/")["results"]] == [
        ("annotator", "Films")
    ]
    team.admin.json("DELETE", place_of(anna, project))
    assert anna.call("GET", f"{editor.path}/").status_code == 404
    assert owners_view.snapshot()["links"][0]["confirmed_by"] == "Anna"
