"""Texts, edits and invariants for the tests that break things."""

import random
import uuid
from contextlib import suppress

import psutil
import requests

from benchmarks.running import wait_for

A_MINUTE = 60
SIDES = ("source", "target")


def invented_pair(count):
    """Two files of one sentence a line, the second a word-for-word cipher of the first."""
    rng = random.Random(count)
    words = ["".join(rng.choices("abcdefghiklmnoprstu", k=rng.randint(3, 9))) for _ in range(3000)]
    lines = [rng.choices(words, k=rng.randint(2, 14)) for _ in range(count)]
    source = "".join(f"{' '.join(line).capitalize()}.\n" for line in lines)
    target = "".join(f"{' '.join(word[::-1] for word in line).capitalize()}.\n" for line in lines)
    return ("invented.aa.txt", source), ("invented.bb.txt", target)


def start_upload(client, count):
    """Gives the bitext, without waiting for its job."""
    files = dict(zip(SIDES, invented_pair(count), strict=True))
    return client.json("POST", "/bitexts/", files=files, data={"splitting": "lines"})


def job_in(client, job_id, *states, seconds=A_MINUTE):
    def arrived():
        with suppress(requests.RequestException):
            job = client.get(f"/jobs/{job_id}/")
            return job if job["state"] in states else None

    return wait_for(arrived, seconds, f"job {job_id} to be {states}")


def worker_of(server, queue, after=None):
    def running():
        for child in psutil.Process(server.process.pid).children():
            with suppress(psutil.Error):
                if child != after and queue in child.cmdline():
                    return child

    return wait_for(running, what=f"the {queue} worker")


def confirmation(link, revision=1):
    return {
        "key": uuid.uuid4().hex,
        "revision": revision,
        "client": "one tab",
        "links": [link | {"confirmed": True}],
    }


def sides_of(link):
    return tuple(link["source"]), tuple(link["target"])


def confirmed_links(client, alignment_id):
    links = client.get(f"/alignments/{alignment_id}/links/")["links"]
    return {sides_of(link) for link in links if link.get("confirmed")}


def assert_whole(client, alignment_id):
    """Each sentence is in one link, and replaying the history gives the stored links and anchors."""
    path = f"/alignments/{alignment_id}"
    alignment, stored = client.get(f"{path}/"), client.get(f"{path}/links/")
    for side in SIDES:
        keys = [key for link in stored["links"] for key in link[side]]
        assert len(keys) == len(set(keys)) == alignment[side]["sentence_count"]

    changes = client.get(f"{path}/changes/", since=0)
    assert (changes["reload"], changes["revision"]) == (False, stored["revision"])
    links, anchors = {}, set()
    for change in (edit["change"] for edit in changes["edits"]):
        for link in change["links_removed"]:
            assert links.pop(sides_of(link)) == link
        links |= {sides_of(link): link for link in change["links_added"]}
        anchors = anchors - {*map(tuple, change["anchors_removed"])} | {*map(tuple, change["anchors_added"])}
    assert links == {sides_of(link): link for link in stored["links"]}
    assert anchors == {*map(tuple, stored["anchors"])}
    return changes["edits"]
