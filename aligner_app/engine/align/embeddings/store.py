"""Where computed vectors and downloaded models are kept."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

CACHE_VARIABLE = "ANCHORLINE_CACHE"


def cache_folder() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get(CACHE_VARIABLE) or user_cache_path("anchorline", appauthor=False))


@contextmanager
def vector_store() -> Iterator[sqlite3.Connection]:
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        store = _opened(cache_folder() / "vectors.sqlite3")
    except (OSError, sqlite3.Error):
        store = _opened(":memory:")
    with closing(store):
        yield store


def _opened(place: Path | str) -> sqlite3.Connection:
    store = sqlite3.connect(place, timeout=30)
    try:
        store.execute("CREATE TABLE IF NOT EXISTS vectors (key BLOB PRIMARY KEY, vector BLOB)")
    except sqlite3.Error:
        store.close()
        raise
    return store
