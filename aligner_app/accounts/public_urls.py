"""The address in links that leave the server. It never comes from a request's Host header."""

from pathlib import Path

from django.conf import settings

DEFAULT_URL = "http://127.0.0.1:8750"  # where a server that has never run will be


def _address_file() -> Path:
    return settings.DATA_FOLDER / "address"


def remember_address(url: str) -> None:
    """`anchorline serve` notes where it listens, for workers and commands to find."""
    _address_file().write_text(url.rstrip("/"), encoding="utf-8")


def site_url() -> str:
    if settings.PUBLIC_URL:
        return settings.PUBLIC_URL
    try:
        return _address_file().read_text(encoding="utf-8")
    except FileNotFoundError:
        return DEFAULT_URL


def secret_link(page: str, token: str) -> str:
    """Browsers never send the fragment, so no server or proxy logs the token."""
    return f"{site_url()}/{page}#{token}"
