"""Deleting rows together with the files that they keep in `default_storage`."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import FileField, QuerySet
from django.db.models.deletion import Collector


def delete_with_files(rows: QuerySet[Any]) -> None:
    """Finds the FileFields of every row that goes with them. The files go once the deletion is committed."""
    if not (found := list(rows)):
        return
    collector = Collector(using=rows.db, origin=rows)
    collector.collect(found)
    names = list(_file_names(collector))
    collector.delete()
    for name in names:
        transaction.on_commit(partial(default_storage.delete, name), robust=True)


def _file_names(collector: Collector) -> Iterator[str]:
    for model, rows in [*collector.data.items(), *((rows.model, rows) for rows in collector.fast_deletes)]:
        for field in model._meta.concrete_fields:
            if isinstance(field, FileField):
                yield from filter(None, (getattr(row, field.name).name for row in rows))
