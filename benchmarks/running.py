"""A real server on loopback, a client for its API and a browser, for the benchmarks and the tests."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self, TypeVar
from urllib.parse import urlsplit

import redis
import requests

Value = TypeVar("Value")
File = Path | tuple[str, bytes | str]

ANCHORLINE = (sys.executable, "-m", "aligner_app")


def wait_for(
    condition: Callable[[], Value | None], seconds: float = 180, what: str = "the condition"
) -> Value:
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s in vain for {what}")
        time.sleep(0.05)
    return value


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


class Server:
    """`anchorline serve` on a free port, which it keeps through restarts."""

    def __init__(
        self,
        data: Path,
        flags: Sequence[str] = (),
        environment: Mapping[str, str] | None = None,
        command: Sequence[str] = ANCHORLINE,
    ) -> None:
        self.data, self.flags, self.command = data, flags, command
        self.environment = {**os.environ, "DATABASE_URL": "", "REDIS_URL": "", **(environment or {})}
        self.log = data.with_name(f"{data.name}.log")
        self.port = 0

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"

    def start(self) -> Self:
        self.log.parent.mkdir(parents=True, exist_ok=True)
        arguments = ["serve", "--no-browser", "--port", str(self.port), "--data", str(self.data), *self.flags]
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                [*self.command, *arguments],
                stdout=log,
                stderr=log,
                env=self.environment,
                cwd=self.data.parent,
            )
        self.port = int(wait_for(self._announced_port, what="the server's address"))
        return self

    def _announced_port(self) -> str | None:
        if self.process.poll() is not None:
            raise RuntimeError(f"The server ended:\n{self.log.read_text()}")
        address = re.search(r"is at http://\S+:(\d+)/", self.log.read_text())
        return address[1] if address else None

    def stop(self) -> None:
        self.process.send_signal(signal.SIGINT)
        self.process.wait(60)

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *failure: object) -> None:
        self.stop()


def service_urls() -> tuple[str, str]:
    return os.environ.get("TEST_DATABASE_URL", ""), os.environ.get("TEST_REDIS_URL", "")


@contextmanager
def scratch_services(database_url: str, redis_url: str) -> Iterator[dict[str, str]]:
    """A server's environment for a new database and its own Redis keys. Empty URLs mean the built-in ones."""
    name = f"anchorline_scratch_{uuid.uuid4().hex}"
    try:
        with _scratch_database(database_url, name) as url:
            yield {"DATABASE_URL": url, "REDIS_URL": redis_url, "ANCHORLINE_REDIS_PREFIX": f"{name}:"}
    finally:
        drop_keys(redis_url, f"{name}:")


def drop_keys(redis_url: str, prefix: str) -> None:
    if redis_url:
        with redis.Redis.from_url(redis_url) as broker:
            for key in broker.scan_iter(f"{prefix}*"):
                broker.delete(key)


@contextmanager
def _scratch_database(database_url: str, name: str) -> Iterator[str]:
    if not database_url:
        yield ""
        return
    import psycopg

    with psycopg.connect(database_url, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name} TEMPLATE template0 ENCODING 'UTF8'")
    try:
        yield urlsplit(database_url)._replace(path=f"/{name}").geturl()
    finally:
        with psycopg.connect(database_url, autocommit=True) as admin:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


class Client:
    """Paths are under /api/v1. `call` gives the response; the others give its JSON, or raise."""

    def __init__(self, url: str) -> None:
        self.url = url
        self.http = requests.Session()
        self.http.trust_env = False
        self.get("/session/")

    def call(self, method: str, path: str, **options: Any) -> requests.Response:
        headers = {
            "X-CSRFToken": self.http.cookies.get("anchorline_csrf") or "",
            **options.pop("headers", {}),
        }
        return self.http.request(method, f"{self.url}/api/v1{path}", headers=headers, timeout=300, **options)

    def json(self, method: str, path: str, **options: Any) -> Any:
        response = self.call(method, path, **options)
        if not response.ok:
            raise requests.HTTPError(f"{method} {path}: {response.status_code} {response.text[:500]}")
        return response.json() if response.content else None

    def get(self, path: str, **query: Any) -> Any:
        return self.json("GET", path, params=query)

    def post(self, path: str, **body: Any) -> Any:
        return self.json("POST", path, json=body)

    def upload(self, source: File, target: File, **fields: Any) -> Any:
        """Gives the alignment, once its first job has ended."""
        given = {"source": source, "target": target}
        files = {
            side: (file.name, file.read_bytes()) if isinstance(file, Path) else file
            for side, file in given.items()
        }
        return self.settled(self.json("POST", "/bitexts/", files=files, data=fields)["alignment"]["id"])

    def sample(self) -> Any:
        return self.settled(self.post("/bitexts/sample/")["alignment"]["id"])

    def settled(self, alignment_id: int, seconds: float = 280) -> Any:
        def idle() -> Any:
            alignment = self.get(f"/alignments/{alignment_id}/")
            return (
                None if any(job["state"] in ("queued", "running") for job in alignment["jobs"]) else alignment
            )

        return wait_for(idle, seconds, "the alignment's jobs")

    def write(self, alignment_id: int, route: str, **fields: Any) -> Any:
        """A write on the present revision."""
        revision = self.get(f"/alignments/{alignment_id}/")["revision"]
        return self.post(
            f"/alignments/{alignment_id}/{route}/", key=uuid.uuid4().hex, revision=revision, **fields
        )


@contextmanager
def chromium() -> Iterator[Any]:
    """The browser that ANCHORLINE_CHROMIUM names, else the system's, else Playwright's own."""
    from playwright.sync_api import sync_playwright

    installed = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    path = os.environ.get("ANCHORLINE_CHROMIUM") or next(filter(None, installed), None)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        try:
            yield browser
        finally:
            browser.close()
