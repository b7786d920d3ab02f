"""The backup's format: a zip with `manifest.json`, `tables/NAME.jsonl` (a row a line) and `files/`.

The manifest names the migrations that shaped the tables. A later version builds that same shape,
loads the rows and migrates them, so any older backup opens, in either kind of database.
"""

import base64
from collections.abc import Callable, Iterable
from typing import Any

from django.db import connection, models
from django.db.migrations.executor import MigrationExecutor

from aligner_app.operations.upgrading import Migration

FORMAT = 1
MANIFEST = "manifest.json"
FILES = "files/"

# Sessions are signed with the secret key, which a backup leaves out.
_LEFT_OUT = {"django_session"}

Convert = Callable[[Any], Any]


def tables_at(executor: MigrationExecutor, migrations: Iterable[Migration]) -> list[type[models.Model]]:
    state = executor.loader.project_state(sorted(migrations))
    tables = state.apps.get_models(include_auto_created=True)
    return [model for model in tables if model._meta.db_table not in _LEFT_OUT]


def entry_name(model: type[models.Model]) -> str:
    return f"tables/{model._meta.db_table}.jsonl"


def columns(model: type[models.Model]) -> dict[str, models.Field]:
    return {field.attname: field for field in model._meta.concrete_fields}


def encoded(value: Any) -> str:
    """For the values that JSON has no form of."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def decoder(field: models.Field) -> Convert:
    """From a value in the archive to one for this database."""
    if isinstance(field, models.BinaryField):
        return lambda value: None if value is None else base64.b64decode(value)
    if isinstance(field, models.TextField | models.CharField | models.IntegerField | models.FloatField):
        return lambda value: value
    return lambda value: field.get_db_prep_save(field.to_python(value), connection)
