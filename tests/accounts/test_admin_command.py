import pytest
import requests

from aligner_app.accounts.throttling import RESET_MAILS
from aligner_app.accounts.users import create_administrator
from aligner_app.alignments.models import Edit
from aligner_app.engine.errors import Refused
from benchmarks.running import Client
from tests.site import Editor, Site
from tests.team import PASSWORD, admin_command, joined_client, signed_in_client


def test_the_first_administrator_takes_over_one_persons_work(site):
    editor = site.sample()
    site.json("PUT", "/account/email/", {"email": "me@example.org"})
    editor.write("edits", links=[editor.link([0], [0]), editor.link([1], [1])])
    editor.write("edits", links=[editor.link([0], [0], confirmed=False)])
    with pytest.raises(Refused):
        create_administrator("Maja", "short")
    assert site.get("/account/")["username"] == "local"

    maja = create_administrator("Maja", PASSWORD)
    assert site.call("GET", "/projects/").status_code == 401
    editor = Editor(Site(maja), editor.id)
    editor.write("undo")
    assert [link["confirmed_by"] for link in editor.snapshot()["links"] if link.get("confirmed")] == [
        "Maja"
    ] * 2
    assert {entry["user"] for entry in editor.site.get(f"{editor.path}/history/")} == {"Maja"}
    assert all(edit.size == len(edit.change) for edit in Edit.objects.all())
    assert editor.site.get("/account/")["email"] == "me@example.org"

    assert Site(create_administrator("second", PASSWORD)).get("/projects/")["count"] == 0
    with pytest.raises(Refused, match="taken"):
        create_administrator("maja", PASSWORD)


def assert_throttled_by_forwarded_address(client):
    def status(at, address):
        body, headers = {"account": f"nobody{at}"}, {"X-Forwarded-For": address}
        return client.call("POST", "/password-reset/request/", json=body, headers=headers).status_code

    most = RESET_MAILS.by_address
    assert [status(at, "192.0.2.1") for at in range(most + 1)] == [204] * most + [429]
    assert status(most, "192.0.2.2") == 204


def test_from_a_team_without_accounts_to_a_forgotten_flag(new_server):
    server = new_server(
        "--team", "--no-workers", ANCHORLINE_PROXY="127.0.0.1", EMAIL_HOST="127.0.0.1"
    ).start()
    assert f'anchorline admin create NAME --data "{server.data}"' in server.log.read_text()
    assert Client(server.url).get("/session/")["needs_administrator"]
    assert admin_command(server, "create", "maja", "--password-stdin").returncode == 0
    signed_in_client(server.url, "maja").post("/projects/", name="Films")

    link = admin_command(server, "invite", "--project", "Films", "--role", "viewer").stdout.strip()
    assert link.startswith(f"{server.url}/invitation#")
    assert joined_client(link, "anna").get("/projects/")["results"][0]["role"] == "viewer"
    reset = admin_command(server, "reset-link", "ANNA").stdout.strip().partition("#")[2]
    assert Client(server.url).post("/password-reset/preview/", token=reset) == {"username": "anna"}
    admin_command(server, "password", "anna", "--password-stdin", password=" spaces count too ")
    missing = admin_command(server, "reset-link", "nobody")
    assert (missing.returncode, missing.stderr.count("\n"), "nobody" in missing.stderr) == (1, 1, True)
    assert_throttled_by_forwarded_address(Client(server.url))
    server.stop()
    for secret in (PASSWORD, reset, link.partition("#")[2]):
        assert secret not in server.log.read_text()

    server.flags, server.environment["ANCHORLINE_PROXY"] = ["--no-workers"], ""
    server.start()
    assert "everyone signs in" in server.log.read_text()
    with pytest.raises(requests.HTTPError, match="401"):
        Client(server.url).get("/projects/")
    assert signed_in_client(server.url, "anna", " spaces count too ").get("/projects/")["count"] == 1
