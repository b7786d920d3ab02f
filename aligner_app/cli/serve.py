"""`anchorline serve`: the web server, and the workers beside it."""

import gc
import os
import signal
import socket
import threading
import webbrowser
from contextlib import ExitStack, suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from aligner_app.cli.site import data_option, migrate, start_django
from aligner_app.config.environment import is_loopback, listed

DEFAULT_PORT = 8750
WEB_THREADS = 8
OBJECTS_A_COLLECTION = 10_000  # more than most requests make
MOST_CONNECTIONS = 500


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Any but loopback implies --team.")
@click.option(
    "--port", type=click.IntRange(0, 65535), help=f"[default: {DEFAULT_PORT}, or a free one if that is taken]"
)
@data_option
@click.option("--no-browser", is_flag=True, help="Do not open the address.")
@click.option("--team", is_flag=True, help="Ask everyone to sign in. Data that has accounts always does.")
@click.option("--no-workers", is_flag=True, help="Leave the jobs to `anchorline worker`.")
def command(
    host: str, port: int | None, data: Path | None, no_browser: bool, team: bool, no_workers: bool
) -> None:
    """Run the editor, until Ctrl-C."""
    if team or not is_loopback(host):
        os.environ["ANCHORLINE_TEAM"] = "1"
    own_name = socket.gethostname() if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    os.environ["ANCHORLINE_HOSTS"] = " ".join([*listed("ANCHORLINE_HOSTS"), own_name])
    start_django(data)

    from django.conf import settings
    from waitress.server import create_server

    from aligner_app.accounts.public_urls import remember_address
    from aligner_app.config.wsgi import application
    from aligner_app.jobs.supervisor import running_workers
    from aligner_app.jobs.sweeper import sweeping

    # A shell starts background commands with SIGINT ignored.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.default_int_handler)
    with suppress(KeyboardInterrupt), ExitStack() as running:
        if settings.DATABASES["default"]["ENGINE"].endswith("sqlite3"):
            _claim_folder(settings.DATA_FOLDER, running)
        listener = running.enter_context(_listen(host, port))
        migrate()
        team_notice = _settle_team(data)
        if not no_workers:
            running.enter_context(running_workers())
        running.enter_context(sweeping())
        _load_views()
        server = create_server(
            application,
            sockets=[listener],
            threads=WEB_THREADS,
            connection_limit=MOST_CONNECTIONS,
            ident="Anchorline",
            # Where the proxy does not say, the public address does.
            url_scheme="https" if settings.BEHIND_TLS else "http",
            **_proxy_options(settings.TRUSTED_PROXY),
        )
        address = f"http://{own_name}:{listener.getsockname()[1]}/"
        remember_address(address)
        place = f"Its data is in {settings.DATA_FOLDER}. Ctrl-C stops it."
        click.echo(f"Anchorline is at {address}\n{place}{team_notice}")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.run()


def _load_views() -> None:
    """Before the first request. Frozen, they no longer make each full garbage collection stall an edit."""
    from django.conf import settings

    import_module(settings.ROOT_URLCONF)
    gc.freeze()
    gc.set_threshold(OBJECTS_A_COLLECTION)


def _settle_team(data: Path | None) -> str:
    """Makes a team of data that has accounts, and gives what the operator should be told."""
    from django.conf import settings

    from aligner_app.common.authentication import has_administrator

    if has_administrator():
        settings.TEAM, os.environ["ANCHORLINE_TEAM"] = True, "1"
        return "\nIt has accounts, so everyone signs in."
    if not settings.TEAM:
        return ""
    folder = f' --data "{settings.DATA_FOLDER}"' if data else ""
    return f"\nNobody can sign in yet. In another terminal, run: anchorline admin create NAME{folder}"


def _proxy_options(proxy: str) -> dict[str, Any]:
    headers = {"x-forwarded-for", "x-forwarded-proto"}
    return {"trusted_proxy": proxy, "trusted_proxy_headers": headers} if proxy else {}


def _claim_folder(folder: Path, running: ExitStack) -> None:
    from filelock import FileLock, Timeout

    try:
        running.enter_context(FileLock(folder / "serve.lock", timeout=0))
    except Timeout:
        raise click.ClickException(f"{folder}: another Anchorline is running on this data folder") from None


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    if port is None:
        with suppress(OSError):
            return socket.create_server((host, DEFAULT_PORT), family=family)
    try:
        return socket.create_server((host, port or 0), family=family)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else "the host is unknown"
        raise click.ClickException(
            f"Cannot listen on {host}, port {port or DEFAULT_PORT}: {cause}"
        ) from error
