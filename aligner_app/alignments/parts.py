"""Work that is limited to sample parts. A part is `{"source": [first, last], "target": ...}` in keys."""

from collections.abc import Iterable
from typing import Any

from django.db.models import QuerySet, Sum

from aligner_app.alignments import models
from aligner_app.alignments.models import Alignment
from aligner_app.engine.bitext import Link
from aligner_app.engine.evaluation import Part
from aligner_app.engine.evaluation.parts import Scope

StoredParts = list[dict[str, Any]] | None  # None for the whole bitext; a side is None if it is empty


def engine_parts(parts: StoredParts) -> list[Part] | None:
    return None if parts is None else [(_keys(part["source"]), _keys(part["target"])) for part in parts]


def _keys(span: list[int] | None) -> range:
    return range(span[0], span[1] + 1) if span else range(0)


def scope_of(parts: StoredParts) -> Scope:
    return Scope(engine_parts(parts))


def count_within_parts(alignments: Iterable[Alignment]) -> None:
    """Makes `link_count` and `confirmed_count` cover each one's parts alone. For showing, not for saving."""
    sampled = [alignment for alignment in alignments if alignment.parts is not None]
    _recount([one for one in sampled if not one.part_counts or one.part_counts[0] != one.revision])
    for alignment in sampled:
        _, alignment.link_count, alignment.confirmed_count = alignment.part_counts or (0, 0, 0)


def _recount(alignments: list[Alignment]) -> None:
    if not alignments:
        return
    scopes = {alignment.pk: scope_of(alignment.parts) for alignment in alignments}
    counts = {alignment.pk: [alignment.revision, 0, 0] for alignment in alignments}
    rows = models.Link.objects.filter(alignment__in=list(scopes))
    for pk, confirmed, *sides in rows.values_list("alignment", "confirmed", "source", "target"):
        source, target = (tuple(map(int, side.split(","))) if side else () for side in sides)
        if scopes[pk].touches(Link(source, target)):
            counts[pk][1] += 1
            counts[pk][2] += confirmed
    for alignment in alignments:
        alignment.part_counts = counts[alignment.pk]
    Alignment.objects.bulk_update(alignments, ["part_counts"])


def checked_links(alignments: QuerySet[Alignment]) -> tuple[int, int]:
    """How many of their links a person has confirmed, and how many there are, within their samples."""
    whole = alignments.filter(parts__isnull=True).aggregate(
        checked=Sum("confirmed_count", default=0), links=Sum("link_count", default=0)
    )
    sampled = list(alignments.filter(parts__isnull=False).only("revision", "parts", "part_counts"))
    count_within_parts(sampled)
    return (
        whole["checked"] + sum(one.confirmed_count for one in sampled),
        whole["links"] + sum(one.link_count for one in sampled),
    )
