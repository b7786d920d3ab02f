"""Each test breaks a process or a service that it started itself."""

import os
import shutil
import subprocess
import sys
import threading
from contextlib import suppress

import psutil
import pytest
import requests

from benchmarks.running import Client, free_port, wait_for
from tests.operations.workload import (
    A_MINUTE,
    assert_whole,
    confirmation,
    confirmed_links,
    job_in,
    sides_of,
    start_upload,
    worker_of,
)

LONG_JOB = 12_000  # sentences: long enough to be caught running, and so on the batch queue
ENDED = ("done", "failed", "cancelled")
FIRST_START = 240  # seconds; a new machine compiles the kernels first


def missing(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture
def started(new_server):
    server = new_server().start()
    return server, Client(server.url)


@pytest.mark.postgres
def test_a_job_whose_worker_is_killed_is_done_by_the_next(started):
    server, client = started
    bitext = start_upload(client, LONG_JOB)
    job_in(client, bitext["job"]["id"], "running", seconds=FIRST_START)
    worker_of(server, "batch").kill()
    assert job_in(client, bitext["job"]["id"], *ENDED)["state"] == "done"
    assert len(assert_whole(client, bitext["alignment"]["id"])) == 1
    assert "lost its worker" in server.log.read_text()


def test_a_job_that_kills_every_worker_ends_as_failed(started):
    server, client = started
    bitext = start_upload(client, LONG_JOB)
    path = f"/jobs/{bitext['job']['id']}/"
    for state_after in ("queued", "queued", "failed"):
        job_in(client, bitext["job"]["id"], "running", seconds=FIRST_START)
        (killed := worker_of(server, "batch")).kill()
        # Held still, the next worker cannot take the job before this test has seen it waiting.
        successor = worker_of(server, "batch", after=killed)
        successor.suspend()
        job_in(client, bitext["job"]["id"], state_after)
        successor.resume()
    assert "worker stopped 3 times" in client.get(path)["error"]
    assert client.get(f"/alignments/{bitext['alignment']['id']}/links/")["links"] == []


@pytest.mark.postgres
def test_every_acknowledged_edit_survives_a_killed_web_process(started):
    server, client = started
    alignment = client.settled(start_upload(client, 600)["alignment"]["id"])["id"]
    path, acknowledged, unanswered = f"/alignments/{alignment}/edits/", set(), []

    def keep_editing():
        for link in client.get(f"/alignments/{alignment}/links/")["links"]:
            edit = confirmation(link)
            try:
                client.post(path, **edit)
            except requests.RequestException:
                unanswered.append(edit)
                return
            acknowledged.add(sides_of(link))

    editing = threading.Thread(target=keep_editing)
    editing.start()
    wait_for(lambda: len(acknowledged) > 20)
    server.process.kill()
    editing.join()
    server.process.wait()

    server.start()
    assert acknowledged <= confirmed_links(client, alignment)
    client.post(path, **unanswered[0])
    assert len(assert_whole(client, alignment)) == 1 + len(acknowledged) + 1


class OwnRedis:
    def __init__(self, folder):
        self.port, self.folder = free_port(), folder
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", "", "--dir", self.folder]
        self.process = subprocess.Popen(["redis-server", *options], stdout=subprocess.DEVNULL)
        wait_for(self.answers)

    def answers(self):
        import redis

        with suppress(redis.ConnectionError):
            return self.client().ping()

    def client(self):
        import redis

        return redis.Redis.from_url(self.url)

    def kill(self):
        self.process.kill()
        self.process.wait()


@pytest.fixture
def own_redis(tmp_path):
    if not shutil.which("redis-server"):
        missing("redis-server is not installed")
    redis = OwnRedis(tmp_path)
    redis.start()
    yield redis
    redis.kill()


def test_jobs_outlive_an_emptied_and_a_restarted_redis(own_redis, new_server):
    server = new_server(REDIS_URL=own_redis.url).start()
    client = Client(server.url)
    alignment = client.sample()["id"]

    worker = worker_of(server, "interactive")
    worker.suspend()
    jobs = [client.post("/bitexts/sample/")["job"]["id"] for _ in range(3)]
    own_redis.client().flushall()
    worker.resume()
    assert [job_in(client, job, *ENDED)["state"] for job in jobs] == ["done"] * 3

    own_redis.kill()
    assert client.call("GET", "/health/").json() == {"database": True, "broker": False}
    first = client.get(f"/alignments/{alignment}/links/")["links"][0]
    (job,) = client.post(f"/alignments/{alignment}/edits/", **confirmation(first), realign=True)["jobs"]
    own_redis.start()
    assert job_in(client, job["id"], *ENDED)["state"] == "done"
    assert confirmed_links(client, alignment) == {sides_of(first)}
    assert_whole(client, alignment)


@pytest.mark.skipif(not os.environ.get("TEST_DATABASE_URL"), reason="needs PostgreSQL: set TEST_DATABASE_URL")
@pytest.mark.postgres
def test_dropped_database_connections_lose_nothing(started):
    import psycopg

    server, client = started
    alignment = client.sample()["id"]
    links = client.get(f"/alignments/{alignment}/links/")["links"]
    bitext = start_upload(client, LONG_JOB)
    job_in(client, bitext["job"]["id"], "running", seconds=FIRST_START)
    with psycopg.connect(server.environment["DATABASE_URL"], autocommit=True) as database:
        for link in links[:10]:
            database.execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                "WHERE datname = current_database() AND pid <> pg_backend_pid()"
            )
            edit = confirmation(link) | {"realign": True}
            while (
                status := client.call("POST", f"/alignments/{alignment}/edits/", json=edit).status_code
            ) != 200:
                assert status == 503
    client.settled(alignment, A_MINUTE)
    assert confirmed_links(client, alignment) == {*map(sides_of, links[:10])}
    assert_whole(client, alignment)

    if (job := job_in(client, bitext["job"]["id"], *ENDED))["state"] == "failed":
        assert "database" in job["error"]
        client.post(f"/jobs/{job['id']}/retry/")
        job_in(client, job["id"], "done")
    assert_whole(client, bitext["alignment"]["id"])


def test_a_message_delivered_again_changes_nothing(started):
    server, client = started
    bitext = client.post("/bitexts/sample/")
    resend = (
        "from aligner_app.jobs.services import send_job; from aligner_app.jobs.models import Job; "
        "[send_job(job) for job in list(Job.objects.all()) * 3]"
    )
    environment = server.environment | {"ANCHORLINE_DATA": str(server.data)}
    command = [
        sys.executable,
        "-m",
        "django",
        "shell",
        "--settings",
        "aligner_app.config.settings",
        "-c",
        resend,
    ]
    subprocess.run(command, env=environment, check=True, capture_output=True)
    client.sample()  # its job waits behind the copies
    assert len(assert_whole(client, bitext["alignment"]["id"])) == 1


@pytest.mark.skipif(not hasattr(psutil.Process, "rlimit"), reason="needs Linux's limits on a running process")
def test_a_full_disk_refuses_writes_and_loses_none(new_server):
    server = new_server(DATABASE_URL="").start()
    client = Client(server.url)
    alignment = client.sample()["id"]
    first, second = client.get(f"/alignments/{alignment}/links/")["links"][:2]
    path = f"/alignments/{alignment}/edits/"
    client.post(path, **confirmation(first))
    bitext = start_upload(client, LONG_JOB)
    job_in(client, bitext["job"]["id"], "running", seconds=FIRST_START)

    def limit_files(size):
        for process in (psutil.Process(server.process.pid), worker_of(server, "batch")):
            process.rlimit(psutil.RLIMIT_FSIZE, (size, psutil.RLIM_INFINITY))

    limit_files(0)
    refused = client.call("POST", path, json=(edit := confirmation(second)))
    assert (refused.status_code, "nothing was stored" in refused.json()["detail"]) == (503, True)
    wait_for(lambda: worker_of(server, "batch").cpu_percent(1) < 10, A_MINUTE, "the job to fail at its write")
    assert confirmed_links(client, alignment) == {sides_of(first)}
    assert client.get(f"/alignments/{bitext['alignment']['id']}/links/")["links"] == []

    limit_files(psutil.RLIM_INFINITY)
    client.post(path, **edit)
    assert confirmed_links(client, alignment) == {sides_of(first), sides_of(second)}
    assert_whole(client, alignment)
    assert job_in(client, bitext["job"]["id"], *ENDED)["state"] == "done"
    assert_whole(client, bitext["alignment"]["id"])
