"""Reads and writes an alignment's link and anchor rows, as engine objects that hold sentence keys."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

import orjson
from django.db.models import Model, Q, QuerySet

from aligner_app.alignments import models
from aligner_app.alignments.encoding import link_json
from aligner_app.alignments.models import Alignment
from aligner_app.common.compiled import Compiled, run_prepared
from aligner_app.common.database import insert_rows
from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.changes import SIDES, Change, Place, Side
from aligner_app.projects.documents import KEY_SPACING

KeyRange = tuple[int, int]  # first and last

_CONTENT = ("source", "target", "confidence", "confirmed", "confirmed_by", "extra")
_BOUNDS = ("source_first", "source_last", "target_first", "target_last")
_MOST_PARAMETERS = 900

_contents = Compiled(lambda pk: models.Link.objects.filter(alignment=pk).values_list(*_CONTENT))
_anchors = Compiled(
    lambda pk: models.Anchor.objects.filter(alignment=pk).order_by("source").values_list("source", "target")
)


def read_links(rows: QuerySet[models.Link]) -> list[Link]:
    return _links(rows.values_list(*_CONTENT))


def _links(rows: Iterable[tuple[Any, ...]]) -> list[Link]:
    return [
        Link(
            _keys(source),
            _keys(target),
            confidence,
            confirmed,
            by,
            orjson.loads(extra) if extra else {},
        )
        for source, target, confidence, confirmed, by, extra in rows
    ]


def _keys(joined: str) -> tuple[int, ...]:
    return tuple(map(int, joined.split(","))) if joined else ()


def all_links(alignment: Alignment) -> list[Link]:
    return _links(_contents.rows(alignment.pk))


def stored_links_json(alignment: Alignment) -> orjson.Fragment:
    """What `link_json` gives for all the links, in any order, without the cost of an object for each."""

    @cache  # links differ in their sentences, but few do in the rest
    def ending(confidence: float | None, confirmed: int, by: str, extra: str) -> str:
        [link] = _links([("", "", confidence, bool(confirmed), by, extra)])
        return orjson.dumps(link_json(link)).decode().removeprefix('{"source":[],"target":[]')

    parts = [
        f'{{"source":[{source}],"target":[{target}]{ending(confidence, confirmed, by, extra)}'
        for source, target, confidence, confirmed, by, extra in _contents.raw_rows(alignment.pk)
    ]
    return orjson.Fragment(f"[{','.join(parts)}]")


def all_anchors(alignment: Alignment) -> list[Anchor]:
    return [Anchor(*row) for row in _anchors.rows(alignment.pk)]


def _rows_reaching(
    side: Side, alignment_id: int, earliest: int, first: int, last: int
) -> QuerySet[models.Link]:
    bounds = {f"{side}_first__range": (earliest, last), f"{side}_last__gte": first}
    return models.Link.objects.filter(alignment=alignment_id, **bounds)


def rows_reaching(alignment: Alignment, side: Side, keys: KeyRange) -> QuerySet[models.Link]:
    return _rows_reaching(side, alignment.pk, keys[0] - alignment.reach, *keys)


def _reaching_query(side: Side) -> Compiled[models.Link]:
    return Compiled(
        lambda pk, earliest, first, last: _rows_reaching(side, pk, earliest, first, last).values_list(
            *_CONTENT
        )
    )


_reaching = {side: _reaching_query(side) for side in SIDES}


def links_reaching(alignment: Alignment, ranges: dict[Side, KeyRange]) -> list[Link]:
    rows = {
        row: None
        for side, keys in ranges.items()
        for row in _reaching[side].rows(alignment.pk, keys[0] - alignment.reach, *keys)
    }
    return _links(rows)


def ranges_of(places: Collection[Place]) -> dict[Side, KeyRange]:
    keys = {side: [key for of, key in places if of == side] for side in SIDES}
    return {side: (min(found), max(found)) for side, found in keys.items() if found}


def ranges_around(ranges: Mapping[Side, KeyRange], sentences: int) -> dict[Side, KeyRange]:
    """Wider by about so many sentences at each end."""
    margin = sentences * KEY_SPACING
    return {side: (first - margin, last + margin) for side, (first, last) in ranges.items()}


def links_holding(alignment: Alignment, places: Collection[Place]) -> list[Link]:
    return [
        link
        for link in links_reaching(alignment, ranges_of(places))
        if any((side, key) in places for side in SIDES for key in getattr(link, side))
    ]


def links_spanning(alignment: Alignment, anchor: Anchor) -> list[Link]:
    before = Q(source_first__lt=anchor.source) | Q(target_first__lt=anchor.target)
    after = Q(source_last__gte=anchor.source) | Q(target_last__gte=anchor.target)
    return read_links(alignment.links.filter(before & after))


def write_change(alignment: Alignment, change: Change) -> None:
    """Also updates the alignment's counts and time map, for the caller to save."""
    removed, added = change.links_removed, change.links_added
    _delete(models.Link, alignment, "source_first", [link.source[0] for link in removed if link.source])
    _delete(models.Link, alignment, "target_first", [link.target[0] for link in removed if not link.source])
    _delete(models.Anchor, alignment, "source", [anchor.source for anchor in change.anchors_removed])
    if added:
        insert_rows(models.Link, ("alignment_id", *_CONTENT, *_BOUNDS), _rows(alignment.pk, added))
    if change.anchors_added:
        anchors = [(alignment.pk, *anchor) for anchor in change.anchors_added]
        insert_rows(models.Anchor, ("alignment_id", "source", "target"), anchors)

    alignment.link_count += len(added) - len(removed)
    alignment.confirmed_count += sum(link.confirmed for link in added) - sum(
        link.confirmed for link in removed
    )
    widths = (side[-1] - side[0] for link in added for side in link.sides if side)
    alignment.reach = max(alignment.reach, max(widths, default=0))
    if change.time_maps:
        alignment.time_map = change.time_maps[1]


def _delete(model: type[Model], alignment: Alignment, column: str, keys: Sequence[int]) -> None:
    rows = f"DELETE FROM {model._meta.db_table} WHERE alignment_id = %s AND {column} IN "
    for start in range(0, len(keys), _MOST_PARAMETERS):
        some = keys[start : start + _MOST_PARAMETERS]
        run_prepared(f"{rows}({', '.join(['%s'] * len(some))})", [alignment.pk, *some])


def _rows(alignment_id: int, links: Sequence[Link]) -> Iterator[tuple[Any, ...]]:
    for link in links:
        source, target = (",".join(map(str, side)) for side in link.sides)
        extra = orjson.dumps(dict(link.extra)).decode() if link.extra else ""
        bounds = (side[end] if side else None for side in link.sides for end in (0, -1))
        yield alignment_id, source, target, link.confidence, link.confirmed, link.confirmed_by, extra, *bounds
