"""Pairs a minute, from the upload of one zip to the download of its XCES, on a real server.

With TEST_DATABASE_URL and TEST_REDIS_URL it runs on PostgreSQL and Redis, else on SQLite and the
embedded broker.
"""

import argparse
import io
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import psutil

from benchmarks.data import shared_folder
from benchmarks.machine import telling_steal
from benchmarks.project_pages import page_times
from benchmarks.running import Client, Server, scratch_services, service_urls

POLL_SECONDS = 1
WARMING_PAIRS = 21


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


def run(client: Client, archive: bytes, pairs: int) -> tuple[dict[str, float], Any, int]:
    """Seconds by stage, the import, and the size of the export."""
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
    content = client.call("GET", f"{export}file/").content
    stages = {
        "upload and pair": paired - began,
        "read and align": aligned - paired,
        "export": time.monotonic() - aligned,
    }
    if len(zipfile.ZipFile(io.BytesIO(content)).namelist()) != 2 * pairs + 1:
        sys.exit("The export lacks documents")
    return stages, state, len(content)


@contextmanager
def batch_worker(server: Server) -> Iterator[psutil.Process]:
    command = [*server.command, "worker", "--queue", "batch", "--supervised", "--data", str(server.data)]
    environment = {"OPENBLAS_NUM_THREADS": "1", **server.environment}
    with subprocess.Popen(command, stdin=subprocess.PIPE, env=environment) as worker:
        yield psutil.Process(worker.pid)


def database_bytes(server: Server) -> int:
    if not (url := server.environment["DATABASE_URL"]):
        return sum(file.stat().st_size for file in server.data.glob("*.sqlite3*"))
    import psycopg

    with psycopg.connect(url) as database:
        return int(database.execute("SELECT pg_database_size(current_database())").fetchall()[0][0])


def measure(server: Server, workers: list[psutil.Process], pairs: int, with_pages: bool) -> None:
    client = Client(server.url)
    _, warming, _ = run(client, season(WARMING_PAIRS), WARMING_PAIRS)  # waits for the workers' kernels
    client.json("DELETE", f"/projects/{warming['project']['id']}/")
    archive, size_before = season(pairs), database_bytes(server)
    spent_before = sum(sum(worker.cpu_times()[:2]) for worker in workers)
    with telling_steal():
        stages, state, exported = run(client, archive, pairs)
    spent = sum(sum(worker.cpu_times()[:2]) for worker in workers) - spent_before
    for stage, seconds in stages.items():
        print(f"{stage}: {seconds:.1f} s")
    print(f"{60 * pairs / sum(stages.values()):.0f} pairs a minute")
    stored = (database_bytes(server) - size_before) / pairs
    print(f"a pair: {spent / pairs:.2f} s of the workers' CPU, {stored / 1000:.0f} kB in the database")
    largest = max(worker.memory_info().rss for worker in workers)
    print(f"the export has {exported / 1e6:.0f} MB; the largest worker now holds {largest / 1e6:.0f} MB")
    if with_pages:
        project = state["project"]["id"]
        bitext = client.get("/bitexts/", project=project)["results"][0]["id"]
        others = [f"/imports/{state['id']}", f"/bitexts/{bitext}"]
        with telling_steal():
            for path, milliseconds in page_times(server.url, project, others).items():
                print(f"{path:28} {milliseconds:4.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", type=int, nargs="?", default=1000)
    parser.add_argument("--workers", type=int, default=1)
    parser.add_argument("--pages", action="store_true", help="then time the project's pages in Chromium")
    options = parser.parse_args()
    with ExitStack() as running:
        folder = running.enter_context(tempfile.TemporaryDirectory())
        services = running.enter_context(scratch_services(*service_urls()))
        server = running.enter_context(Server(Path(folder, "data"), ["--no-workers"], services))
        workers = [running.enter_context(batch_worker(server)) for _ in range(options.workers)]
        measure(server, workers, options.pairs, options.pages)


if __name__ == "__main__":
    main()
