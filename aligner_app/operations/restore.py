"""Fills an unused database and file storage from a backup."""

import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import Any
from zipfile import BadZipFile, ZipFile

import orjson
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.auth.models import User
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from aligner_app.common.database import insert_rows
from aligner_app.engine.errors import InputError, Refused
from aligner_app.operations import archive
from aligner_app.operations.upgrading import check_known, migration_lock, upgrade
from aligner_app.projects.models import Project

_BATCH_BYTES = 8 * 2**20


def restore_backup(path: Path) -> None:
    try:
        with ZipFile(path) as backup, migration_lock():
            manifest = _manifest(backup, path)
            migrations = [(app, name) for app, name in manifest["migrations"]]
            check_known(MigrationExecutor(connection), migrations, str(path))
            _clear_unused_database()
            executor = MigrationExecutor(connection)
            executor.migrate(_latest(executor, migrations))
            _restore_files(backup)
            _restore_tables(backup, manifest, archive.tables_at(executor, migrations))
    except (BadZipFile, zlib.error, EOFError, orjson.JSONDecodeError) as error:
        raise InputError(str(path), "this is not a backup, or it is damaged") from error
    upgrade()


def _manifest(backup: ZipFile, path: Path) -> Any:
    if archive.MANIFEST not in backup.namelist() or backup.testzip():
        raise BadZipFile
    for name in backup.namelist():
        if name.startswith(f"{archive.FILES}/") or ".." in PurePosixPath(name.replace("\\", "/")).parts:
            raise InputError(str(path), f"the entry {name} would leave its folder")
    manifest = orjson.loads(backup.read(archive.MANIFEST))
    if not isinstance(manifest, dict) or not {"format", "migrations", "tables"} <= manifest.keys():
        raise BadZipFile
    if manifest["format"] != archive.FORMAT:
        raise InputError(str(path), "this backup is from a newer Anchorline; install that version")
    return manifest


def _latest(executor: MigrationExecutor, migrations: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """Each app's last one: naming an earlier one would make Django migrate back to it."""
    nodes = executor.loader.graph.node_map
    followed = {parent.key for key in migrations for parent in nodes[key].parents if parent.key[0] == key[0]}
    return [key for key in migrations if key not in followed]


def _clear_unused_database() -> None:
    """A server that was only started, or a restore that failed, leaves tables with nothing worth keeping."""
    executor = MigrationExecutor(connection)
    check_known(executor, executor.loader.applied_migrations, "The database")
    tables = set(connection.introspection.django_table_names(only_existing=True))
    accounts = User.objects.exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    if any(
        rows.model._meta.db_table in tables and rows.exists() for rows in (accounts, Project.objects.all())
    ):
        raise Refused("The database already holds data. Restore into a new data folder or database.")
    with connection.schema_editor() as editor:
        for table in tables | ({"django_migrations"} & set(connection.introspection.table_names())):
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def _restore_files(backup: ZipFile) -> None:
    for entry in backup.infolist():
        if entry.filename.startswith(archive.FILES) and not entry.is_dir():
            name = entry.filename.removeprefix(archive.FILES)
            default_storage.delete(name)
            with backup.open(entry) as content:
                default_storage.save(name, File(content))


@transaction.atomic
def _restore_tables(backup: ZipFile, manifest: Any, tables: list[type[models.Model]]) -> None:
    for model in tables:
        described, fields = manifest["tables"][model._meta.db_table], archive.columns(model)
        names = [str(fields[name].column) for name in described["columns"]]
        decoders = [archive.decoder(fields[name]) for name in described["columns"]]
        for lines in _batches(backup, archive.entry_name(model)):
            rows = (
                [decode(value) for decode, value in zip(decoders, orjson.loads(line), strict=True)]
                for line in lines
            )
            insert_rows(model, names, rows)
        if model._base_manager.count() != described["rows"]:
            raise BadZipFile
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), tables):
            cursor.execute(statement)


def _batches(backup: ZipFile, name: str) -> Iterator[list[bytes]]:
    with backup.open(name) as entry:
        while lines := entry.readlines(_BATCH_BYTES):
            yield lines
