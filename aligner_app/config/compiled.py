"""Queries whose SQL is built once: on the path of an edit, building it was most of the cost."""

from collections.abc import Callable
from functools import cached_property
from inspect import signature
from typing import Any, Generic, TypeVar

from django.db import connection
from django.db.models import Model, QuerySet

Row = TypeVar("Row", bound=Model)

_FIRST_MARKER = 2_000_000_011  # fits every integer column, and equals no constant in a query


class Compiled(Generic[Row]):
    """Wraps a function from numbers or texts to a queryset, which must pass them on unchanged."""

    def __init__(self, build: Callable[..., QuerySet[Row, Any]]) -> None:
        self._build = build

    @cached_property
    def _template(self) -> tuple[type[Row], str, list[tuple[int | None, Any]]]:
        markers = [_FIRST_MARKER + at for at in range(len(signature(self._build).parameters))]
        queryset = self._build(*markers)
        sql, parameters = queryset.query.sql_with_params()
        places = {str(marker): at for at, marker in enumerate(markers)}
        slots = [(places.get(str(parameter)), parameter) for parameter in parameters]
        assert {at for at, _ in slots} >= set(places.values()), "an argument did not reach the query"
        return queryset.model, sql, slots

    def _statement(self, arguments: tuple[int | str, ...]) -> tuple[str, list[Any]]:
        _, sql, slots = self._template
        return sql, [constant if at is None else arguments[at] for at, constant in slots]

    def objects(self, *arguments: int | str) -> list[Row]:
        """With their annotations, but without what `select_related` would add."""
        return list(self._template[0]._default_manager.raw(*self._statement(arguments)))

    def rows(self, *arguments: int | str) -> list[tuple[Any, ...]]:
        """For `values_list`, as the database gives them: dates and JSON are not converted."""
        with connection.cursor() as cursor:
            cursor.execute(*self._statement(arguments))
            return cursor.fetchall()
