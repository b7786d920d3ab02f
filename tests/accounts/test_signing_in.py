from datetime import timedelta
from urllib.parse import parse_qs, urlsplit

import pytest
from django.contrib.auth.models import User
from django.db.models import F
from django.test import Client

from aligner_app.accounts.models import ApiToken, Attempt
from aligner_app.accounts.throttling import PASSWORD_TRIES
from tests.site import Site
from tests.team import PASSWORD


def try_password(name, password, address="127.0.0.1", site=None):
    body = {"username": name, "password": password}
    return (site or Site()).call("POST", "/sign-in/", body, REMOTE_ADDR=address)


def with_token(token, method="get", path="/account/", body=None):
    call = getattr(Client(enforce_csrf_checks=True), method)
    options = {"data": body, "content_type": "application/json"} if body else {}
    return call(f"/api/v1{path}", headers={"Authorization": f"Bearer {token}"}, **options)


def test_a_page_asks_for_sign_in_and_remembers_where_the_visitor_was_going(team, client):
    sent_to = urlsplit(client.get("/alignments/3?source=7&target=9").url)
    assert (sent_to.path, parse_qs(sent_to.query)) == (
        "/sign-in",
        {"next": ["/alignments/3?source=7&target=9"]},
    )
    assert [client.get(path).status_code == 302 for path in ("/sign-in", "/invitation", "/reset", "/")] == [
        *(False, False, False, True)
    ]


def test_the_api_tells_an_anonymous_caller_to_sign_in(team):
    response = Site().call("GET", "/projects/")
    assert (response.status_code, response["WWW-Authenticate"]) == (401, "Bearer")
    assert "Sign in" in response.json()["detail"]


def test_signing_in_ignores_the_names_case_and_signing_out_ends_the_session(team):
    team.user("Åsa")
    site = Site()
    assert try_password(" åSA ", PASSWORD, site=site).json()["user"]["username"] == "Åsa"
    stolen = site.client.cookies["anchorline_session"].value
    site.post("/sign-out/")
    site.client.cookies["anchorline_session"] = stolen
    assert site.call("GET", "/account/").status_code == 401


def test_signing_in_needs_the_csrf_token(team):
    client = Client(enforce_csrf_checks=True)
    token = client.get("/api/v1/session/").cookies["anchorline_csrf"].value

    def status(**headers):
        body = {"username": "admin", "password": PASSWORD}
        return client.post("/api/v1/sign-in/", body, "application/json", headers=headers).status_code

    assert status() == 403
    assert status(x_csrftoken=token, origin="http://elsewhere.example") == 403
    assert status(x_csrftoken=token) == 200


def test_known_unknown_and_deactivated_names_fail_and_lock_alike(team):
    team.user("anna")
    team.user("gone", is_active=False)
    stories = []
    for name, password in (("anna", "wrong"), ("nobody", "wrong"), ("gone", PASSWORD)):
        answers = [try_password(name, password, f"192.0.2.{at}") for at in range(PASSWORD_TRIES.by_name + 1)]
        stories.append([(answer.status_code, answer.json()) for answer in answers])
    assert stories[0] == stories[1] == stories[2]
    assert [status for status, _ in stories[0]] == [403] * PASSWORD_TRIES.by_name + [429]

    locked = try_password("ANNA", PASSWORD, "192.0.2.99")
    assert locked.json() == {"detail": "Too many tries. Wait 15 minutes."}
    assert 0 < int(locked["Retry-After"]) <= 900
    assert try_password("admin", PASSWORD).status_code == 200
    Attempt.objects.update(expires_at=F("expires_at") - timedelta(minutes=15))
    assert try_password("anna", PASSWORD).status_code == 200
    assert not Attempt.objects.exists()


@pytest.mark.parametrize(
    ("address", "other"), [("192.0.2.1", "192.0.2.2"), ("2001:db8::{}", "2001:db8:0:1::1")]
)
def test_one_address_cannot_try_name_after_name(team, address, other):
    site = Site()
    for at in range(PASSWORD_TRIES.by_address):
        if at == 5:  # a success in between wins no tries back
            assert try_password("admin", PASSWORD, address.format(at)).status_code == 200
        assert try_password(f"name{at}", "wrong", address.format(at), site).status_code == 403
    assert try_password("admin", PASSWORD, address.format(99)).status_code == 429
    assert try_password("admin", PASSWORD, other).status_code == 200


def test_a_page_of_one_user_never_acts_as_another(team):
    anna, ben = team.site("anna"), team.site("ben")
    as_anna = {"headers": {"X-Anchorline-User": str(anna.user.pk)}}
    assert anna.call("POST", "/projects/", {"name": "Hers"}, **as_anna).status_code == 201
    assert ben.call("POST", "/projects/", {"name": "Hers"}, **as_anna).status_code == 401


def test_an_api_token_needs_no_csrf_token_is_stored_hashed_and_can_be_revoked(team):
    anna = team.site("anna")
    made = anna.post("/account/tokens/", name="Nightly export")
    assert with_token(made["token"], "post", "/projects/", {"name": "By script"}).status_code == 201
    assert anna.get("/projects/")["results"][0]["name"] == "By script"
    [listed] = anna.get("/account/tokens/")
    assert listed["last_used_at"]
    assert made["token"][-20:] not in str(listed) + str(list(ApiToken.objects.values()))

    anna.json("DELETE", f"/account/tokens/{made['id']}/")
    refused = with_token(made["token"])
    assert (refused.status_code, "revoked" in refused.json()["detail"]) == (401, True)


def test_an_api_token_cannot_open_another_way_in(team):
    token = team.admin.post("/account/tokens/", name="Script")["token"]
    project = team.admin.post("/projects/", name="Films")["id"]
    for method, path, body in (
        ("post", "/account/tokens/", {"name": "Another"}),
        ("put", "/account/email/", {"email": "a@example.org", "password": PASSWORD}),
        ("post", "/invitations/", {"project": project}),
        ("post", f"/users/{team.admin.user.pk}/reset-link/", None),
    ):
        assert with_token(token, method, path, body).status_code == 403


def test_deactivation_ends_every_way_in_and_leaves_no_project_without_an_owner(team):
    anna = team.site("anna")
    token = anna.post("/account/tokens/", name="Script")["token"]
    alone, shared = (anna.post("/projects/", name=name)["id"] for name in ("Alone", "Shared"))
    team.member(shared, "ben", "owner")
    invitation = anna.post("/invitations/", project=shared)["link"].partition("#")[2]
    unused_session = team.site("anna")

    team.admin.json("PATCH", f"/users/{anna.user.pk}/", {"is_active": False})
    assert anna.call("GET", "/account/").status_code == with_token(token).status_code == 401
    assert try_password("anna", PASSWORD).status_code == 403
    assert Site().call("POST", "/invitations/preview/", {"token": invitation}).status_code == 422
    assert [(each["id"], each["role"]) for each in team.admin.get("/projects/")["results"]] == [
        (alone, "owner")
    ]

    team.admin.json("PATCH", f"/users/{anna.user.pk}/", {"is_active": True})
    assert unused_session.call("GET", "/account/").status_code == with_token(token).status_code == 401
    assert try_password("anna", PASSWORD).status_code == 200


@pytest.mark.parametrize("standing", ["is_active", "is_admin"])
def test_an_administrator_cannot_lower_their_own_standing(team, standing):
    path = f"/users/{team.admin.user.pk}/"
    assert team.admin.call("PATCH", path, {standing: False}).status_code == 422
    assert team.site("second", is_superuser=True).json("PATCH", path, {standing: False})[standing] is False


def test_data_with_accounts_asks_for_sign_in_without_the_team_flag(team, settings):
    settings.TEAM = False
    assert Site().call("GET", "/projects/").status_code == 401
    assert Site().get("/session/")["team"] is True
    assert not User.objects.filter(username="local").exists()


def test_one_person_sets_a_mail_address_without_a_password_and_invites_nobody(site):
    site.json("PUT", "/account/email/", {"email": "me@example.org"})
    assert site.get("/session/")["user"]["email"] == "me@example.org"
    assert site.call("PUT", "/account/email/", {"email": "me@example.org\nBcc: x"}).status_code == 400
    refused = site.call("POST", "/invitations/", {})
    assert (refused.status_code, "admin create" in refused.json()["detail"]) == (422, True)
    assert site.call("POST", f"/users/{site.get('/account/')['id']}/reset-link/").status_code == 422
