import gc
import os
from contextlib import ExitStack
from pathlib import Path

import pytest
from django.contrib.contenttypes.management import create_contenttypes
from django.db.models.signals import post_migrate
from hypothesis import HealthCheck, settings

from benchmarks.running import Client, Server, scratch_services, service_urls

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
SLOW_FIXTURES = {"server", "new_server", "browser", "shared"}
SLOW_FOLDERS = {"cli", "operations"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name in SLOW_FOLDERS or SLOW_FIXTURES.intersection(item.fixturenames):
            item.add_marker("slow")


def pytest_collection_finish():
    """Spares each test from collecting garbage among the imports and from making unused permissions."""
    gc.freeze()
    gc.set_threshold(20_000)
    post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")
    post_migrate.disconnect(create_contenttypes)


@pytest.fixture(scope="session")
def shared():
    """The folder of public gold data, which is not part of the project."""
    folder = Path(os.environ.get("ANCHORLINE_SHARED", ROOT.parent / "shared"))
    if not (folder / "gold").is_dir():
        pytest.skip("the public gold data is absent: set ANCHORLINE_SHARED to its folder")
    return folder


def own_services():
    """PostgreSQL and Redis where TEST_DATABASE_URL and TEST_REDIS_URL name them, else the built-in ones."""
    return scratch_services(*service_urls())


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """A real `anchorline serve` with its workers, shared by all tests."""
    with (
        own_services() as services,
        Server(tmp_path_factory.mktemp("server") / "data", (), services) as running,
    ):
        yield running


@pytest.fixture
def new_server(tmp_path):
    """Makes servers for this test alone, not yet started. Each is stopped at the end."""
    made = []
    with ExitStack() as stack:

        def make(*flags, **environment):
            environment = stack.enter_context(own_services()) | environment
            made.append(Server(tmp_path / f"data-{len(made)}", flags, environment))
            return made[-1]

        yield make
        for started in (server for server in made if server.port):
            started.stop()


@pytest.fixture
def remote(server):
    """An API client of the shared server."""
    return Client(server.url)


@pytest.fixture
def site(transactional_db):
    """The API in this process, whose jobs run when the test says so."""
    from tests.site import Site

    return Site()
