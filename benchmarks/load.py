"""Annotators who each edit once a second while a batch aligns: python -m benchmarks.load [ANNOTATORS]

Each signs in, has an episode of their own open, and polls as the editor does. Nine edits in ten
confirm a link; the tenth merges two and has the neighbourhood realigned, about as often as the default
aligner errs. With TEST_DATABASE_URL and
TEST_REDIS_URL it runs on PostgreSQL and Redis, else on SQLite and the embedded broker.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from benchmarks.data import shared_folder
from benchmarks.importing import season, settled
from benchmarks.machine import telling_steal
from benchmarks.running import Client, Server, scratch_services, service_urls

PASSWORD = uuid.uuid4().hex
BUDGET_MS = 150
JOB_POLL_SECONDS = 0.05


@dataclass
class Annotator:
    client: Client
    alignment: int
    waits: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    confirmed: list[tuple[list[int], list[int]]] = field(default_factory=list)

    def work(self, start: float, seconds: int) -> None:
        path = f"/alignments/{self.alignment}"
        opened = self.client.get(f"{path}/links/")
        self.client.post(f"{path}/prepare/")
        links, revision = [link for link in opened["links"] if not link.get("confirmed")], opened["revision"]
        for second in range(seconds):
            time.sleep(max(0, start + second - time.monotonic()))
            is_merge = (second + self.alignment) % 10 == 0
            taken = [links.pop(0) for _ in range(1 + is_merge)]
            source, target = (
                sorted(key for link in taken for key in link[side]) for side in ("source", "target")
            )
            link = {"source": source, "target": target, "confirmed": True}
            edit = {"key": uuid.uuid4().hex, "revision": revision, "links": [link], "realign": is_merge}
            answer = self._call("POST", f"{path}/edits/", json=edit)
            # From when the edit was due, so that a slow answer also counts against the next one.
            self.waits.append(1000 * (time.monotonic() - start - second))
            self.confirmed.append((source, target))
            while answer and answer["jobs"] and time.monotonic() < start + second + 1 - 3 * JOB_POLL_SECONDS:
                time.sleep(JOB_POLL_SECONDS)
                answer = self._call("GET", f"{path}/changes/", params={"since": answer["revision"]})
            revision = answer["revision"] if answer else revision

    def _call(self, method: str, path: str, **options: Any) -> Any:
        response = self.client.call(method, path, **options)
        if not response.ok:
            self.errors.append(f"{response.status_code} {response.text[:200]}")
        return response.json() if response.ok else None

    def lost(self) -> int:
        self.client.settled(self.alignment)
        links = self.client.get(f"/alignments/{self.alignment}/links/")["links"]
        stored = [(link["source"], link["target"]) for link in links if link.get("confirmed")]
        return sum(link not in stored for link in self.confirmed)


def administrator(server: Server) -> Client:
    command = [*server.command, "admin", "create", "admin", "--password-stdin", "--data", str(server.data)]
    subprocess.run(
        command, input=PASSWORD, text=True, env=server.environment, check=True, capture_output=True
    )
    client = Client(server.url)
    client.post("/sign-in/", username="admin", password=PASSWORD)
    return client


def invite(owner: Client, project: int, number: int) -> Annotator:
    episode = sorted((shared_folder() / "gold/subtitles").glob("*/en.srt"))[number % 3]
    alignment = owner.upload(episode, episode.with_name("de.srt"), project=project)["id"]
    token = owner.post("/invitations/", project=project, role="annotator")["link"].partition("#")[2]
    client = Client(owner.url)
    client.post("/invitations/accept/", token=token, username=f"annotator-{number}", password=PASSWORD)
    return Annotator(client, alignment)


def measure(server: Server, count: int, seconds: int) -> bool:
    owner = administrator(server)
    project = owner.post("/projects/", name="Load")["id"]
    annotators = [invite(owner, project, number) for number in range(count)]
    archive = season(6 * seconds)
    batch = f"/imports/{owner.json('POST', '/imports/', files={'files': ('season.zip', archive)})['id']}/"
    settled(owner, batch)
    owner.post(f"{batch}start/")

    start = time.monotonic() + 5
    with telling_steal(), ThreadPoolExecutor(count) as pool:
        list(pool.map(lambda at: annotators[at].work(start + at / count, seconds), range(count)))
    aligned = owner.get(batch)["counts"]["done"]

    waits = sorted(wait for annotator in annotators for wait in annotator.waits)
    errors = [error for annotator in annotators for error in annotator.errors]
    lost, p95 = sum(annotator.lost() for annotator in annotators), waits[int(0.95 * len(waits))]
    print(f"{count} annotators, {len(waits)} edits, while the batch aligned {aligned} of {6 * seconds} pairs")
    print(f"median {statistics.median(waits):.0f} ms, p95 {p95:.0f} ms, slowest {waits[-1]:.0f} ms")
    print(f"{len(errors)} errors, {lost} edits lost", *errors[:3], sep="\n")
    return p95 < BUDGET_MS and not errors and not lost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("annotators", type=int, nargs="?", default=50)
    parser.add_argument("--seconds", type=int, default=60)
    options = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        scratch_services(*service_urls()) as services,
        Server(Path(folder, "data"), ["--team"], services) as server,
    ):
        within_budget = measure(server, options.annotators, options.seconds)
    sys.exit(not within_budget)


if __name__ == "__main__":
    main()
