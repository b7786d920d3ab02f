from concurrent.futures import ThreadPoolExecutor

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.utils import timezone

from aligner_app.accounts.models import Invitation
from tests.site import Site
from tests.team import PASSWORD


@pytest.fixture
def owner(team):
    return team.site("olga")


@pytest.fixture
def project(owner):
    return owner.post("/projects/", name="Films")["id"]


def invite(site, **fields):
    return site.post("/invitations/", **fields)["link"].partition("#")[2]


def join(token, username="anna", site=None, **fields):
    body = {"token": token, "username": username, "password": PASSWORD, **fields}
    return (site or Site()).call("POST", "/invitations/accept/", body)


def roles(site, project):
    return {member["username"]: member["role"] for member in site.get(f"/projects/{project}/members/")}


def test_a_link_makes_one_account_with_the_role_and_is_stored_hashed(owner, project):
    token, anna = invite(owner, project=project, role="viewer", note="For Anna"), Site()
    [listed] = owner.get("/invitations/", project=project)
    assert token not in str(listed) + str(list(Invitation.objects.values()))
    preview = anna.post("/invitations/preview/", token=token)
    assert (preview["project"]["name"], preview["role"], preview["created_by"]) == ("Films", "viewer", "olga")
    assert "For Anna" not in str(preview)

    assert join(token, site=anna, email="anna@example.org").status_code == 200
    assert roles(anna, project) == {"anna": "viewer", "olga": "owner"}
    assert [anna.get("/account/")[name] for name in ("email", "is_admin")] == ["anna@example.org", False]
    assert join(token, "ben").status_code == 422
    assert owner.get("/invitations/", project=project) == []


def test_of_several_who_use_a_link_at_once_one_gets_in(owner, project):
    token = invite(owner, project=project)

    def attempt(at):
        try:
            return join(token, f"guest{at}").status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(attempt, range(4))) == [200, 422, 422, 422]
    assert User.objects.filter(username__startswith="guest").count() == 1


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"username": "OLGA"}, "taken"),
        ({"username": "ｏｌｇａ"}, "taken"),
        ({"username": "Anna Berg"}, "no spaces"),
        ({"username": "a" * 151}, "150"),
        ({"password": "short"}, "too short"),
        ({"email": "nowhere"}, "mail address"),
    ],
)
def test_a_refused_form_does_not_use_the_link_up(owner, project, fields, cause):
    token = invite(owner, project=project)
    assert cause in join(token, **fields).json()["detail"]
    assert join(token).status_code == 200


def test_someone_with_an_account_joins_and_is_never_lowered(team, owner, project):
    token, anna = invite(owner, project=project, role="annotator"), team.site("anna")
    owner.post("/invitations/accept/", token=token)  # the maker tries it out, and it stays unused
    anna.post("/invitations/accept/", token=token)
    assert roles(owner, project) == {"anna": "annotator", "olga": "owner"}
    assert join(token, "ben").status_code == 422
    anna.post("/invitations/accept/", token=invite(owner, project=project, role="owner"))
    assert roles(owner, project)["anna"] == "owner"


@pytest.mark.parametrize("event", ["expired", "revoked", "binned", "demoted"])
def test_a_link_stops_working(team, owner, project, event):
    token = invite(owner, project=project, role="owner")
    if event == "expired":
        Invitation.objects.update(expires_at=timezone.now())
    elif event == "revoked":
        owner.json("DELETE", f"/invitations/{Invitation.objects.get().pk}/")
    elif event == "binned":
        owner.json("DELETE", f"/projects/{project}/")
    else:
        other = team.member(project, "ben", "owner")
        other.json("PUT", f"/projects/{project}/members/{owner.user.pk}/", {"role": "viewer"})
    assert join(token).json() == join("never made").json()
    assert owner.call("POST", "/invitations/accept/", {"token": token}).status_code == 422


def test_an_administrators_link_gives_an_account_alone(team):
    anna = Site()
    assert join(invite(team.admin), site=anna).json()["project"] is None
    assert anna.get("/projects/")["count"] == 0
