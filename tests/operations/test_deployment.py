import os
import re
import secrets
import subprocess
import sys
from contextlib import ExitStack

import pytest
import requests
import yaml

from benchmarks.running import ANCHORLINE, Server, free_port, wait_for
from tests.conftest import ROOT, own_services
from tests.team import ADMIN, PASSWORD, admin_command, signed_in_client

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def test_the_deployment_check_is_clean_behind_a_tls_proxy(tmp_path):
    environment = os.environ | {
        "ANCHORLINE_DATA": str(tmp_path),
        "ANCHORLINE_URL": "https://align.example",
        "DJANGO_SETTINGS_MODULE": "aligner_app.config.settings",
    }
    command = [sys.executable, ROOT / "manage.py", "check", "--deploy", "--fail-level", "WARNING"]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    assert "no issues (0 silenced)" in done.stdout, done.stderr


def test_behind_a_tls_proxy_cookies_are_secure_and_plain_visitors_are_redirected(new_server):
    server = new_server("--no-workers", ANCHORLINE_URL="https://align.example", ANCHORLINE_PROXY="127.0.0.1")
    server.start()

    def visit(path, scheme):
        headers = {"Host": "align.example", "X-Forwarded-Proto": scheme, "X-Forwarded-For": "192.0.2.7"}
        with requests.Session() as http:
            http.trust_env = False
            return http.get(server.url + path, headers=headers, allow_redirects=False, timeout=60)

    page = visit("/sign-in", "https")
    assert "Secure" in page.headers["Set-Cookie"]
    assert "max-age" in page.headers["Strict-Transport-Security"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]
    assert visit("/sign-in", "http").headers["Location"] == "https://align.example/sign-in"
    assert visit("/api/v1/health/", "http").status_code == 200


def test_every_service_has_a_health_check_and_no_secret_has_a_default():
    assert all(service["healthcheck"]["test"] for service in SERVICES.values())
    text = (ROOT / "docker-compose.yml").read_text()
    assert set(re.findall(r"\$\{(?:ANCHORLINE_SECRET_KEY|POSTGRES_PASSWORD)(..)", text)) == {":?"}


@pytest.mark.skipif(
    not (os.environ.get("TEST_DATABASE_URL") and os.environ.get("TEST_REDIS_URL")),
    reason="needs PostgreSQL and Redis: set TEST_DATABASE_URL and TEST_REDIS_URL",
)
@pytest.mark.postgres
def test_the_compose_files_commands_align_as_plain_processes(tmp_path):
    port, secret = free_port(), secrets.token_urlsafe(48)

    def local(command):
        """On loopback and a free port, in place of the container's."""
        return [part.replace("0.0.0.0", "127.0.0.1").replace("8750", str(port)) for part in command]

    with own_services() as services, ExitStack() as running:
        given = {"ANCHORLINE_URL": f"http://127.0.0.1:{port}", "ANCHORLINE_SECRET_KEY": secret, **services}
        environment = {name: given.get(name, "") for name in SERVICES["web"]["environment"]} | services
        environment["ANCHORLINE_LOG_LEVEL"] = "info"
        web = running.enter_context(
            Server(tmp_path / "web", local(SERVICES["web"]["command"][1:]), environment)
        )
        subprocess.run([sys.executable, *local(SERVICES["web"]["healthcheck"]["test"][2:])], check=True)
        workers = []
        for name in ("interactive-worker", "batch-worker"):
            own = web.environment | {"ANCHORLINE_DATA": str(tmp_path / name)}
            workers.append(subprocess.Popen([*ANCHORLINE, *SERVICES[name]["command"]], env=own))
            running.callback(workers[-1].kill)
            subprocess.run([*ANCHORLINE, *SERVICES[name]["healthcheck"]["test"][2:]], env=own, check=True)

        assert admin_command(web, "create", ADMIN, "--password-stdin").returncode == 0
        client = signed_in_client(web.url, ADMIN)
        alignment = client.sample()
        client.write(alignment["id"], "realign", method="dtw")  # slow methods take the batch queue
        assert client.settled(alignment["id"])["method"] == "dtw"

        for worker in workers:
            worker.terminate()
            wait_for(lambda worker=worker: worker.poll() is not None, 30, "a worker to stop")
        log = web.log.read_text()
        assert "POST '/api/v1/sign-in/': 200" in log
        assert not any(hidden in log for hidden in (secret, PASSWORD, *client.http.cookies.values()))
