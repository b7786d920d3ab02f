import os
import re
import subprocess
import sys
import zipfile

import pytest

from benchmarks.running import Client, Server
from tests.conftest import ROOT


@pytest.mark.slow
def test_the_wheel_serves_its_pages_and_aligns_from_any_folder(tmp_path):
    build = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", tmp_path, ROOT]
    subprocess.run(build, check=True)
    (wheel,) = tmp_path.glob("anchorline-*.whl")
    with zipfile.ZipFile(wheel) as built:
        built.extractall(installed := tmp_path / "installed")

    environment = {"PYTHONPATH": str(installed), "ANCHORLINE_BUNDLE": ""}
    with Server(tmp_path / "data", environment=environment) as server:
        client = Client(server.url)
        script = re.search(r'src="(/static/[^"]+)"', client.http.get(server.url).text)[1]
        assert (
            client.http.get(server.url + script).content == (installed / f"aligner_app{script}").read_bytes()
        )
        alignment = client.sample()["id"]
        client.write(alignment, "realign", method="auto")
        assert client.settled(alignment)["method"] == "auto"
    script = "import anchorline; print(anchorline.__file__, len(anchorline.align(['Yes.'], ['Ja.'])))"
    printed = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=os.environ | environment, text=True
    )
    assert printed == f"{installed / 'anchorline/__init__.py'} 1\n"
    assert (installed / "anchorline/py.typed").exists()
    assert list(installed.rglob("*.nbi")), "the workers ran the wheel's code, and cached its kernels there"
