"""Queries whose SQL is built once: on the path of an edit, building it was most of the cost."""

from collections.abc import Callable, Sequence
from functools import cached_property
from inspect import signature
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connection
from django.db.models import Model, QuerySet

Row = TypeVar("Row", bound=Model)

_FIRST_MARKER = 2_000_000_011  # fits every integer column, and equals no constant in a query


class Compiled(Generic[Row]):
    """Wraps a function from numbers or texts to a queryset, which must pass them on unchanged."""

    def __init__(self, build: Callable[..., QuerySet[Row, Any]]) -> None:
        self._build = build

    @cached_property
    def _query(self) -> "_Query":
        return _Query(self._build)

    def raw_rows(self, *arguments: int | str) -> list[tuple[Any, ...]]:
        """As the database gives them: on SQLite, a boolean may be a number."""
        slots = self._query.slots
        return _fetch(self._query.sql, [constant if at is None else arguments[at] for at, constant in slots])

    def rows(self, *arguments: int | str) -> list[tuple[Any, ...]]:
        """For a `values_list`."""
        query, rows = self._query, self.raw_rows(*arguments)
        if query.converters:
            return [tuple(row) for row in query.compiler.apply_converters(rows, query.converters)]
        return rows

    def objects(self, *arguments: int | str) -> list[Row]:
        """With their annotations. The queryset may neither defer fields nor select related ones."""
        compiler, found = self._query.compiler, []
        names = [field.attname for field in compiler.query.model._meta.concrete_fields]
        for row in self.rows(*arguments):
            found.append(compiler.query.model.from_db(DEFAULT_DB_ALIAS, names, row[: len(names)]))
            vars(found[-1]).update({name: row[at] for name, at in compiler.annotation_col_map.items()})
        return found


class _Query:
    def __init__(self, build: Callable[..., QuerySet[Any, Any]]) -> None:
        markers = [_FIRST_MARKER + at for at in range(len(signature(build).parameters))]
        self.compiler: Any = build(*markers).query.get_compiler(DEFAULT_DB_ALIAS)
        self.sql, parameters = self.compiler.as_sql()
        self.converters = self.compiler.get_converters([column for column, *_ in self.compiler.select])
        places = {str(marker): at for at, marker in enumerate(markers)}
        # For each parameter: the argument that fills it, or None and its constant.
        self.slots = [(places.get(str(parameter)), parameter) for parameter in parameters]
        assert {at for at, _ in self.slots} >= set(places.values()), "an argument did not reach the query"


def _fetch(sql: str, parameters: Sequence[Any]) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        if connection.vendor != "postgresql":
            cursor.execute(sql, parameters)
            return cursor.fetchall()
    # Django's cursors send whole statements, which PostgreSQL would plan anew each time.
    from psycopg import Cursor

    with connection.wrap_database_errors, Cursor(connection.connection) as prepared:
        return prepared.execute(sql.encode(), parameters, prepare=True).fetchall()
