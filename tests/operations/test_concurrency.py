import random
import uuid
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.running import Client
from tests.operations.workload import assert_whole, sides_of, start_upload


def annotate(url, alignment, seed):
    """Edits near the others, on a view that is often out of date. Gives each edit's key and status."""
    client, rng, path, answers = Client(url), random.Random(seed), f"/alignments/{alignment}", {}
    for turn in range(30):
        if turn % 3 == 0:
            seen = client.get(f"{path}/links/")
        first, second = seen["links"][(at := rng.randrange(60)) : at + 2]
        merged = {side: first[side] + second[side] for side in ("source", "target")}
        route, fields = rng.choice(
            [
                *[("edits", {"links": [first | {"confirmed": True}], "realign": True})] * 2,
                ("edits", {"links": [merged | {"confirmed": True}], "realign": True}),
                ("edits", {"links": [merged]}),
                ("edits", {"anchors_added": [[(first[side] or [0])[0] for side in ("source", "target")]]}),
                ("realign", {"method": rng.choice(["auto", "length"])}),
            ]
        )
        edit = {"key": uuid.uuid4().hex, "revision": seen["revision"], "client": f"tab {seed}", **fields}
        status = client.call("POST", f"{path}/{route}/", json=edit).status_code
        if route == "edits":
            answers[edit["key"]] = status
    return answers


@pytest.mark.postgres
def test_clients_and_jobs_on_one_alignment_lose_nothing(server, remote):
    alignment = remote.settled(start_upload(remote, 150)["alignment"]["id"])["id"]
    with ThreadPoolExecutor(4) as pool:
        by_client = pool.map(lambda seed: annotate(server.url, alignment, seed), range(4))
        answers = {key: status for own in by_client for key, status in own.items()}
    assert remote.settled(alignment)["jobs"] == []
    edits = assert_whole(remote, alignment)

    assert {200, 409} <= Counter(answers.values()).keys() <= {200, 409, 422}
    assert {edit["key"] for edit in edits if not edit["by_job"]} == {
        key for key in answers if answers[key] == 200
    }
    by_jobs = [edit["change"] for edit in edits[1:] if edit["by_job"]]
    assert by_jobs
    for change in by_jobs:
        assert not [sides_of(link) for link in change["links_removed"] if link.get("confirmed")]
        assert change["anchors_removed"] == change["anchors_added"] == []
