"""Schemathesis makes fitting and unfitting requests from the schema. None may cause a server error."""

import os
import re
from urllib.parse import urlsplit

import pytest
import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode

from tests.access import World, table, table_names, undone
from tests.team import Team

EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "6"))


def real_paths(world):
    """For each method and route, a path to an object that exists."""
    rows = []
    for name in table_names():
        getattr(table(name), "build", lambda world: None)(world)
        rows += table(name).ROWS
    paths = {(row.method, "/api/v1" + row.path.partition("?")[0]) for row in rows}
    return {(method, shape(path)): world.filled(path) for method, path in sorted(paths)}


def shape(path):
    return re.sub(r"\{\w+\}|(?<=/)\d+(?=/)", "{}", path)


def fuzz(operation, mode, client, real_path):
    statuses = []

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(operation.as_strategy(generation_mode=mode))
    def send(case):
        sent = requests.Request(**case.as_transport_kwargs("http://localhost")).prepare()
        url, kind = urlsplit(sent.url), sent.headers.get("Content-Type", "application/json")
        # Random ids alone would nearly all end at a 404.
        path = real_path if real_path and len(statuses) % 5 != 4 else url.path
        with undone():
            response = client.generic(sent.method, f"{path}?{url.query}", sent.body or b"", kind)
        assert response.status_code < 500, (sent.method, path, url.query, sent.body)
        statuses.append(response.status_code)

    try:
        send()
    except (Unsatisfiable, schemathesis.core.control.SkipTest):
        assert mode == GenerationMode.NEGATIVE  # the route takes nothing that could be wrong
    return statuses


@pytest.mark.postgres
def test_no_request_causes_a_server_error(transactional_db, settings):
    world = World(Team(settings))
    paths, user = real_paths(world), world.owner.user
    user.is_superuser = True
    user.save()
    client = world.owner.client
    client.force_authenticate(user)
    statuses = []
    for found in schemathesis.openapi.from_dict(world.owner.get("/schema/")).get_all_operations():
        operation = found.ok()
        for mode in GenerationMode:
            statuses += fuzz(
                operation, mode, client, paths.get((operation.method.upper(), shape(operation.path)))
            )
    assert sum(status < 300 for status in statuses) > len(statuses) / 5, "too few requests got past the door"
