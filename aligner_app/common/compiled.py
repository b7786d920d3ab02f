"""Queries whose SQL is built once, since building it is most of an edit's cost.

Django has no public means for this, so tests/server/test_compiled.py pins the compiler that it drives.
"""

from collections.abc import Callable, Sequence
from functools import cache, cached_property
from inspect import signature
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connection, connections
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
        return run_prepared(
            self._query.sql, [constant if at is None else arguments[at] for at, constant in slots]
        )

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


def insert(row: Model) -> None:
    """As `save` does for a new row, but it need not send signals."""
    if not connection.features.can_return_columns_from_insert:  # SQLite before 3.35, as on RHEL 9
        row.save(force_insert=True)
        return
    names = tuple(field.attname for field in row._meta.concrete_fields if not field.primary_key)
    [(row.pk,)] = run_prepared(_writing_sql(type(row), names, is_new=True), _stored_values(row, names))
    row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


def update(row: Model, names: tuple[str, ...]) -> None:
    """As `save(update_fields=names)` does, but without signals."""
    run_prepared(_writing_sql(type(row), names, is_new=False), [*_stored_values(row, names), row.pk])


def _field(model: type[Model], name: str) -> Any:
    return model._meta.get_field(name)


def _stored_values(row: Model, names: Sequence[str]) -> list[Any]:
    database = connections[DEFAULT_DB_ALIAS]
    return [_field(type(row), name).get_db_prep_save(getattr(row, name), database) for name in names]


@cache
def _writing_sql(model: type[Model], names: tuple[str, ...], is_new: bool) -> str:
    quote = connection.ops.quote_name
    table, columns = quote(model._meta.db_table), [quote(_field(model, name).column) for name in names]
    key = quote(_field(model, model._meta.pk.name).column)
    if is_new:
        slots = ", ".join(["%s"] * len(columns))
        return f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({slots}) RETURNING {key}"
    return f"UPDATE {table} SET {' = %s, '.join(columns)} = %s WHERE {key} = %s"


def run_prepared(sql: str, parameters: Sequence[Any]) -> list[tuple[Any, ...]]:
    """Gives the statement's rows, if it has any."""
    database: Any = connections[DEFAULT_DB_ALIAS]
    if database.vendor != "postgresql":
        with database.cursor() as cursor:
            cursor.execute(sql, parameters)
            return list(cursor.fetchall())
    # Django's cursors send whole statements, which PostgreSQL would plan anew each time.
    from psycopg import Cursor

    database.close_if_health_check_failed()
    database.ensure_connection()
    database.validate_no_broken_transaction()
    with database.wrap_database_errors, Cursor(database.connection) as prepared:
        prepared.execute(sql.encode(), parameters, prepare=True)
        return prepared.fetchall() if prepared.pgresult and prepared.pgresult.nfields else []
