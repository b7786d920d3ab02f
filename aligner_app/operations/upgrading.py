"""Brings a database to this version, and never touches one from a later version."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone
from filelock import FileLock

from aligner_app.engine.errors import Refused

Migration = tuple[str, str]  # app and name

_MIGRATION_LOCK = 0x616E63686F72  # any number that no other program uses as an advisory lock


def check_known(executor: MigrationExecutor, migrations: Iterable[Migration], what: str) -> None:
    if unknown := sorted(set(migrations) - set(executor.loader.disk_migrations)):
        raise Refused(
            f"{what} is from a newer Anchorline (it has the migration {'.'.join(unknown[0])}). "
            "Install that version; nothing was changed."
        )


def upgrade() -> Path | None:
    """Gives the copy that was made first, if an SQLite database with data needed migrating."""
    with migration_lock():
        executor = MigrationExecutor(connection)
        applied = executor.loader.applied_migrations
        check_known(executor, applied, "The database")
        if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
            return None
        copy = _copy_sqlite() if applied and connection.vendor == "sqlite" else None
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
        return copy


@contextmanager
def migration_lock() -> Iterator[None]:
    """Several servers may start at once."""
    if connection.vendor == "sqlite":
        with FileLock(settings.DATA_FOLDER / "migrate.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])


def _copy_sqlite() -> Path:
    path: Path = settings.DATA_FOLDER / "backups" / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
    path.parent.mkdir(exist_ok=True)
    with connection.wrap_database_errors, closing(sqlite3.connect(path)) as copy:
        connection.connection.backup(copy)
    return path
