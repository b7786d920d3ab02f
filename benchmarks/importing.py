"""Pairs a minute, from the upload of one zip to the download of its XCES, on a real server.

Usage: python -m benchmarks.importing [PAIRS]
"""

import io
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from typing import Any

import psutil

from benchmarks.data import shared_folder
from benchmarks.running import Client, Server

POLL_SECONDS = 0.5


def season(pairs: int) -> bytes:
    """The gold set's English and German episodes, over and over."""
    titles = sorted(path.parent for path in (shared_folder() / "gold/subtitles").glob("*/de.srt"))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(pairs):
            for language in ("en", "de"):
                # A cue of its own, or the export would write each repeated document only once.
                cue = f"\n\n9999\n03:00:00,000 --> 03:00:02,000\nEpisode {number}.\n".encode()
                content = (titles[number % len(titles)] / f"{language}.srt").read_bytes()
                archive.writestr(f"episode-{number:04}.{language}.srt", content + cue)
    return buffer.getvalue()


def settled(client: Client, path: str) -> Any:
    while True:
        state = client.get(path)
        has_job = state["job"] and state["job"]["state"] in ("queued", "running")
        if not has_job and not state.get("counts", {}).get("aligning"):
            return state
        time.sleep(POLL_SECONDS)


def run(client: Client, archive: bytes, pairs: int) -> dict[str, float]:
    """Seconds by stage."""
    began = time.monotonic()
    path = f"/imports/{client.json('POST', '/imports/', files={'files': ('season.zip', archive)})['id']}/"
    settled(client, path)
    paired = time.monotonic()
    client.post(f"{path}start/")
    state = settled(client, path)
    if state["counts"]["done"] != pairs:
        sys.exit(f"Not all pairs were aligned: {state['counts']}")
    aligned = time.monotonic()
    export = f"/exports/{client.post('/projects/{}/exports/'.format(state['project']['id']))['id']}/"
    settled(client, export)
    client.call("GET", f"{export}file/").raise_for_status()
    return {
        "upload and pair": paired - began,
        "read and align": aligned - paired,
        "export": time.monotonic() - aligned,
    }


def processor_seconds(server: Server) -> float:
    """Of the web server and its workers. Unlike the clock, it hardly depends on what else is running."""
    process = psutil.Process(server.process.pid)
    return float(sum(sum(each.cpu_times()[:2]) for each in (process, *process.children(recursive=True))))


def main() -> None:
    pairs = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    with tempfile.TemporaryDirectory() as folder, Server(Path(folder, "data")) as server:
        client = Client(server.url)
        run(client, season(7), 7)  # waits for the worker's kernels
        client.json("DELETE", "/projects/1/")
        archive, before = season(pairs), processor_seconds(server)
        stages = run(client, archive, pairs)
        spent = processor_seconds(server) - before
    for stage, seconds in stages.items():
        print(f"{stage}: {seconds:.1f} s")
    print(f"{60 * pairs / sum(stages.values()):.0f} pairs a minute")
    print(f"{spent / pairs:.2f} s of processor time a pair")


if __name__ == "__main__":
    main()
