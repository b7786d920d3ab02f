import json
import os
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing

import pytest

from benchmarks.running import ANCHORLINE, Client
from tests.conftest import ROOT
from tests.team import ADMIN, signed_in_client, team_server


def run(server, *arguments):
    command = [*ANCHORLINE, *arguments, "--data", server.data]
    return subprocess.run(command, env=server.environment, capture_output=True, text=True, timeout=200)


def tables_in(archive):
    with zipfile.ZipFile(archive) as backup:
        rows = (name for name in backup.namelist() if name.startswith("tables/"))
        return {name: [json.loads(line) for line in backup.open(name)] for name in rows}


@pytest.mark.postgres
def test_a_running_sqlite_server_moves_whole_into_the_tested_database(new_server, tmp_path):
    first, client = team_server(new_server, DATABASE_URL="")
    path = f"/alignments/{(alignment := client.sample()['id'])}"
    client.write(alignment, "edits", links=[client.get(f"{path}/links/")["links"][0] | {"confirmed": True}])
    (first.data / "files/talks").mkdir(parents=True)
    (first.data / "files/talks/één.bin").write_bytes(bytes(range(256)))
    assert run(first, "backup", tmp_path / "first.zip").returncode == 0
    assert "already holds data" in run(first, "restore", tmp_path / "first.zip").stderr

    second = new_server()
    with second:
        Client(second.url).get("/projects/")  # a server that was only looked at still counts as unused
    assert run(second, "restore", tmp_path / "first.zip").returncode == 0
    assert run(second, "backup", tmp_path / "second.zip").returncode == 0
    assert tables_in(tmp_path / "second.zip") == tables_in(tmp_path / "first.zip")
    assert (second.data / "files/talks/één.bin").read_bytes() == bytes(range(256))

    restored = signed_in_client(second.start().url, ADMIN)
    assert restored.call("GET", f"{path}/export/").content == client.call("GET", f"{path}/export/").content
    assert restored.write(alignment, "undo")["can_redo"]
    assert restored.sample()["ready"]


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        (None, "not a backup"),
        ({"notes.txt": "x"}, "not a backup"),
        ({"manifest.json": '{"format": 99, "migrations": [], "tables": {}}'}, "newer Anchorline"),
        (
            {"manifest.json": '{"format": 1, "migrations": [["jobs", "9999_x"]], "tables": {}}'},
            "newer Anchorline",
        ),
        ({"manifest.json": "{}", "files/../outside": "x"}, "leave its folder"),
    ],
)
def test_a_bad_archive_gets_one_line(new_server, tmp_path, entries, cause):
    (archive := tmp_path / "bad.zip").write_text("Not an archive")
    if entries:
        with zipfile.ZipFile(archive, "w") as bad:
            for name, content in entries.items():
                bad.writestr(name, content)
    done = run(new_server(), "restore", archive)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert cause in done.stderr


def test_serve_copies_sqlite_before_migrating_and_refuses_newer_data(new_server):
    server = new_server("--no-workers", DATABASE_URL="")
    older = os.environ | {"ANCHORLINE_DATA": str(server.data), "DATABASE_URL": ""}
    command = [
        sys.executable,
        ROOT / "manage.py",
        "migrate",
        "projects",
        "--settings",
        "aligner_app.config.settings",
    ]
    subprocess.run(command, env=older, check=True, capture_output=True)
    server.start().stop()
    (copy,) = (server.data / "backups").iterdir()
    with closing(sqlite3.connect(copy)) as database:
        assert set(
            database.execute("SELECT app FROM django_migrations WHERE app IN ('projects', 'jobs')")
        ) == {("projects",)}

    with closing(sqlite3.connect(server.data / "anchorline.sqlite3")) as database, database:
        database.execute(
            "INSERT INTO django_migrations (app, name, applied) VALUES ('jobs', '9999_x', '2040-01-01')"
        )
    done = run(server, "serve", "--no-browser", "--port", "0")
    assert (done.returncode, "newer Anchorline" in done.stderr) == (1, True)
