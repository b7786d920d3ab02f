import re
import socket
import threading
from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import default_token_generator

from aligner_app.accounts.throttling import PASSWORD_TRIES, RESET_MAILS
from tests.site import Site
from tests.team import PASSWORD

NEW = "blue folder on deck"


def signs_in(name, password):
    return Site().call("POST", "/sign-in/", {"username": name, "password": password}).status_code == 200


def reset_token(team, site):
    return team.admin.post(f"/users/{site.user.pk}/reset-link/")["link"].partition("#")[2]


def ask_for_mail(account, **options):
    response = Site().call("POST", "/password-reset/request/", {"account": account}, **options)
    for thread in threading.enumerate():
        if thread.name == "reset-mail":
            thread.join()
    return response


def test_a_change_keeps_this_session_and_ends_the_others(team):
    here, there = team.site("anna"), team.site("anna")
    assert (
        here.call("PUT", "/account/password/", {"password": "wrong", "new_password": NEW}).status_code == 403
    )
    here.json("PUT", "/account/password/", {"password": PASSWORD, "new_password": NEW})
    assert [site.call("GET", "/account/").status_code for site in (here, there)] == [200, 401]
    assert (signs_in("anna", NEW), signs_in("anna", PASSWORD)) == (True, False)


@pytest.mark.parametrize(
    ("password", "cause"),
    [
        ("tiny one", "too short"),
        ("1q2w3e4r5t", "too common"),
        ("83920174655", "numeric"),
        ("annabelle12", "similar"),
    ],
)
def test_a_weak_password_is_refused_with_the_cause(team, password, cause):
    body = {"password": PASSWORD, "new_password": password}
    assert cause in team.site("annabelle").call("PUT", "/account/password/", body).json()["detail"]
    assert signs_in("annabelle", PASSWORD)


def test_an_open_session_is_no_way_to_guess_the_password_or_redirect_resets(team):
    anna, body = team.site("anna"), {"email": "thief@example.org", "password": "wrong"}
    statuses = [
        anna.call("PUT", "/account/email/", body).status_code for _ in range(PASSWORD_TRIES.by_name + 1)
    ]
    assert statuses == [403] * PASSWORD_TRIES.by_name + [429]
    assert anna.get("/account/")["email"] == ""


def test_a_reset_link_works_once_unlocks_the_account_and_ends_sessions_and_tokens(team):
    anna, visitor = team.site("anna"), Site()
    anna.post("/account/tokens/", name="Script")
    for _ in range(PASSWORD_TRIES.by_name):
        signs_in("anna", "wrong")
    token = reset_token(team, anna)
    assert visitor.post("/password-reset/preview/", token=token) == {"username": "anna"}
    assert visitor.call("POST", "/password-reset/", {"token": token, "password": "short"}).status_code == 422

    visitor.post("/password-reset/", token=token, password=NEW)
    assert visitor.get("/account/tokens/") == []
    assert anna.call("GET", "/account/").status_code == 401
    assert Site().call("POST", "/password-reset/", {"token": token, "password": f"{NEW}!"}).status_code == 422
    assert signs_in("anna", NEW)


def test_a_reset_link_expires_and_is_for_one_account(team, monkeypatch):
    token = reset_token(team, team.site("anna"))
    other = reset_token(team, team.site("ben")).partition(".")[0]
    proof = token.partition(".")[2]
    for bad in (f"{other}.{proof}", token[:-1], "zzzzzzzzzzzzz." + proof, "-1.", ".", "é.é-é", "z" * 200):
        assert Site().call("POST", "/password-reset/preview/", {"token": bad}).status_code == 422
    monkeypatch.setattr(default_token_generator, "_now", lambda: datetime.now() + timedelta(hours=25))
    assert "expired" in Site().call("POST", "/password-reset/preview/", {"token": token}).json()["detail"]


def test_a_mailed_link_rests_on_the_public_address_and_the_answer_tells_nothing(team, settings, mailoutbox):
    settings.MAIL_CONFIGURED, settings.PUBLIC_URL = True, "https://align.example.org"
    settings.ALLOWED_HOSTS = ["*"]
    team.user("anna", email="anna@example.org")
    team.user("gone", email="gone@example.org", is_active=False)
    for account in ("nobody", "admin", "gone", "Anna@Example.org"):
        response = ask_for_mail(account, headers={"Host": "elsewhere.example"})
        assert (response.status_code, response.content) == (204, b"")
    [mail] = mailoutbox
    assert mail.to == ["anna@example.org"]
    token = re.search(r"^https://align\.example\.org/reset#(\S+)$", mail.body, re.MULTILINE)[1]
    assert Site().post("/password-reset/", token=token, password=NEW)["user"]["username"] == "anna"


def test_reset_mails_are_limited(team, settings, mailoutbox):
    settings.MAIL_CONFIGURED = True
    team.user("anna", email="anna@example.org")
    for account in ("anna", "nobody"):
        statuses = [ask_for_mail(account).status_code for _ in range(RESET_MAILS.by_name + 1)]
        assert statuses == [204] * RESET_MAILS.by_name + [429]
    assert len(mailoutbox) == RESET_MAILS.by_name


def test_a_failing_mail_server_is_logged_without_the_link(team, settings, caplog):
    team.user("anna", email="anna@example.org")
    with socket.socket() as never_listening:
        never_listening.bind(("127.0.0.1", 0))
        settings.EMAIL_HOST, settings.EMAIL_PORT = never_listening.getsockname()
        settings.MAIL_CONFIGURED, settings.EMAIL_BACKEND = True, "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_TIMEOUT = 2
        assert ask_for_mail("anna").status_code == 204
    assert "could not be mailed" in caplog.text
    assert "reset#" not in caplog.text


def test_without_mail_the_answer_points_to_an_administrator(team, settings):
    settings.MAIL_CONFIGURED = False
    assert "administrator" in ask_for_mail("admin").json()["detail"]
