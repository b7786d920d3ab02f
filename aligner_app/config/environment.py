"""What the settings take from the machine. It imports no Django, so commands can use it first."""

import ipaddress
import os
import secrets
from pathlib import Path

from filelock import FileLock
from platformdirs import user_data_path

SETTINGS_MODULE = "aligner_app.config.settings"


def data_folder() -> Path:
    given = os.environ.get("ANCHORLINE_DATA")
    folder = Path(given).expanduser() if given else user_data_path("anchorline", appauthor=False)
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder.resolve()


def secret_key(folder: Path) -> str:
    if given := os.environ.get("ANCHORLINE_SECRET_KEY"):
        return given
    path = folder / "secret_key"
    with FileLock(folder / "secret_key.lock"):
        if not path.exists() or not path.stat().st_size:
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(48))
        return path.read_text().strip()


def flag(name: str) -> bool:
    return os.environ.get(name, "").lower() in ("1", "true", "yes", "on")


def listed(name: str) -> list[str]:
    return os.environ.get(name, "").replace(",", " ").split()


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def asset_folder(name: str) -> Path:
    """`templates` and `static` lie inside an installed package, and beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / name if (package / name).is_dir() else package.parent / name
