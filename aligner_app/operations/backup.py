"""Writes everything that a server holds into one archive, while it runs."""

import os
import shutil
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import orjson
from django.core.files.storage import default_storage
from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from aligner_app.common.database import snapshot
from aligner_app.engine.errors import Refused
from aligner_app.operations import archive
from aligner_app.operations.upgrading import check_known


def write_backup(path: Path) -> None:
    """The archive appears under its name only when it is whole and on disk."""
    draft = path.with_name(f"{path.name}.part")
    try:
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as backup:
                _write_database(backup)
                _write_files(backup)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _write_database(backup: ZipFile) -> None:
    with snapshot():
        executor = MigrationExecutor(connection)
        migrations = sorted(executor.loader.applied_migrations)
        if not migrations:
            raise Refused("There is no Anchorline data here. Name its folder with --data.")
        check_known(executor, migrations, "The database")
        tables = {
            model._meta.db_table: _write_table(backup, model)
            for model in archive.tables_at(executor, migrations)
        }
    manifest = {
        "format": archive.FORMAT,
        "version": version("anchorline"),
        "made_at": timezone.now(),
        "migrations": migrations,
        "tables": tables,
    }
    backup.writestr(archive.MANIFEST, orjson.dumps(manifest, option=orjson.OPT_INDENT_2))


def _write_table(backup: ZipFile, model: type[models.Model]) -> dict[str, Any]:
    columns, count = archive.columns(model), 0
    is_bulky = any(isinstance(field, models.BinaryField) for field in columns.values())
    rows = model._base_manager.order_by("pk").values_list(*columns).iterator(20 if is_bulky else 5000)
    with backup.open(archive.entry_name(model), "w", force_zip64=True) as entry:
        for row in rows:
            entry.write(orjson.dumps(row, default=archive.encoded, option=orjson.OPT_APPEND_NEWLINE))
            count += 1
    return {"columns": list(columns), "rows": count}


def _write_files(backup: ZipFile) -> None:
    # After the rows: a file is stored before the row that names it, so none of theirs is missed.
    for name in _stored_files(""):
        with (
            suppress(FileNotFoundError),
            default_storage.open(name) as stored,
            backup.open(archive.FILES + name, "w", force_zip64=True) as entry,
        ):
            shutil.copyfileobj(stored, entry)


def _stored_files(folder: str) -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in sorted(files))
    for inner in sorted(folders):
        yield from _stored_files(f"{folder}{inner}/")
