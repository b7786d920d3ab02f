"""What a released version stored opens, whole, in this one. Never change the files in released/."""

import json
import shutil
import subprocess

import pytest

from tests.operations.released_data import RELEASED, readable
from tests.operations.workload import assert_whole
from tests.team import signed_in_client

each_release = pytest.mark.parametrize("release", sorted(RELEASED.iterdir()), ids=lambda folder: folder.name)


def assert_opens(server, release):
    expected = json.loads((release / "expected.json").read_text("utf-8"))
    client = signed_in_client(server.start().url, "owner")
    for path, answer in expected["answers"].items():
        whole = {"whole": True} if path.startswith("/alignments/") else {}  # a sample's export once held all
        assert readable(client.call("GET", path, params=whole).content) == answer, path

    alignment = expected["edited_alignment"]
    first_links = assert_whole(client, alignment)[0]["change"]["links_added"]
    while client.write(alignment, "undo")["can_undo"]:
        pass
    assert client.get(f"/alignments/{alignment}/links/")["links"] == first_links


@each_release
@pytest.mark.postgres
def test_a_data_folder_opens(new_server, release):
    server = new_server("--no-workers", DATABASE_URL="")
    shutil.copytree(release / "data", server.data)
    assert_opens(server, release)


@each_release
@pytest.mark.postgres
def test_a_backup_restores(new_server, release):
    server = new_server("--no-workers")
    restore = [*server.command, "restore", release / "backup.zip", "--data", server.data]
    subprocess.run(restore, env=server.environment, check=True)
    assert_opens(server, release)
