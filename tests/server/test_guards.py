import io

import pytest
from django.core.management import call_command
from django.test import Client


@pytest.mark.parametrize("path", ["/", "/api/v1/projects/", "/static/icon.svg"])
def test_a_foreign_host_name_is_refused(client, db, path):
    assert client.get(path, headers={"Host": "elsewhere.example"}).status_code == 400


def test_without_a_team_only_this_machine_is_answered(client, db):
    assert client.get("/api/v1/projects/", REMOTE_ADDR="192.0.2.7").status_code == 403


def test_a_write_needs_the_csrf_token_and_the_servers_own_origin(db):
    client = Client(enforce_csrf_checks=True)
    token = client.get("/api/v1/session/").cookies["anchorline_csrf"].value

    def status(**headers):
        return client.post(
            "/api/v1/projects/", {"name": "New"}, "application/json", headers=headers
        ).status_code

    assert status() == 403
    assert status(x_csrftoken=token, origin="http://elsewhere.example") == 403
    assert status(x_csrftoken=token) == 201


def test_the_schema_describes_every_route_without_a_warning():
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=io.StringIO())


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", "--check", "--dry-run", stdout=io.StringIO())
