"""A project's agreement and evaluation, over the alignments that the user may see.

A series is the alignments of one kind and name across bitexts, written `annotator:anna`.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Q

from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import checked_links
from aligner_app.engine.evaluation import BlockSums, Scores
from aligner_app.gold.adjudication import GOLD_NAME
from aligner_app.gold.comparisons import (
    Counts,
    Pair,
    Version,
    added,
    agreements_in,
    counts_for,
    described_agreement,
    described_scores,
)
from aligner_app.jobs.models import Job
from aligner_app.projects.models import Project

Kind = Alignment.Kind


def _by_series(
    project: Project, user: User, bitext: int | None, *conditions: Q
) -> dict[str, dict[int, Version]]:
    """Each series' latest alignment in each bitext. Unfinished work has no figures yet."""
    complete = Q(finished_at__isnull=False) | ~Q(kind__in=(Kind.ANNOTATOR, Kind.GOLD))
    rows = visible_alignments(user).filter(complete, *conditions, bitext__project=project, revision__gt=0)
    if bitext is not None:
        rows = rows.filter(bitext=bitext)
    found: dict[str, dict[int, Version]] = defaultdict(dict)
    columns = ("pk", "revision", "link_count", "kind", "name", "bitext")
    for pk, revision, links, kind, name, bitext_id in sorted(rows.values_list(*columns)):
        found[_series(kind, name)][bitext_id] = pk, revision, links
    return found


def _pairs(first: dict[int, Version], second: dict[int, Version]) -> list[Pair]:
    return [(first[bitext], second[bitext]) for bitext in first.keys() & second.keys()]


def _described(series: str) -> dict[str, str]:
    kind, _, name = series.partition(":")
    return {"series": series, "kind": kind, "name": name}


def _pair_rows(pairs: Sequence[Pair], field: str, figures: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    alignments = Alignment.objects.filter(pk__in=[version[0] for pair in pairs for version in pair])
    named = {
        pk: ({"id": pk, "name": name}, {"id": bitext, "name": title})
        for pk, name, bitext, title in alignments.values_list("pk", "name", "bitext", "bitext__name")
    }
    return [
        {"bitext": named[first][1], "first": named[first][0], "second": named[second][0], field: own}
        for ((first, *_), (second, *_)), own in zip(pairs, figures, strict=True)
        if first in named and second in named
    ]


def _agreement(*counts: Counts) -> dict[str, Any]:
    return described_agreement(added(*counts))


def _scores(*counts: Counts) -> dict[str, Any]:
    return described_scores(BlockSums.from_numbers(added(*counts)))


def _least_agreement_first(counts: Counts) -> tuple[float, float]:
    whole, human = agreements_in(added(counts))
    return human.checked.f1, whole.f1


def _series(kind: str, name: str) -> str:
    """The golds are one series, whatever each is called."""
    return f"{kind}:{GOLD_NAME if kind == Kind.GOLD else name}"


def project_agreement(
    project: Project, user: User, shown: slice, bitext: int | None, between: tuple[str, str] | None
) -> tuple[dict[str, Any], Job | None]:
    """Between two series, or else every two annotators. The bitexts come with the least agreement first."""
    kinds = [_described(series)["kind"] for series in between] if between else [Kind.ANNOTATOR]
    found = _by_series(project, user, bitext, Q(kind__in=kinds))
    couples = [between] if between else list(combinations(sorted(found), 2))
    pairs = {(one, other): _pairs(found[one], found[other]) for one, other in couples if one != other}
    every = [pair for own in pairs.values() for pair in own]
    counts, job = counts_for(project.pk, user, every, "agreement", bitext)
    ranked = sorted(counts, key=lambda pair: (_least_agreement_first(counts[pair]), pair))
    return {
        "overall": _agreement(*counts.values()) if counts else None,
        "pairs": [
            {
                "names": [_described(series)["name"] for series in couple],
                "bitexts": len(counted),
                "agreement": _agreement(*counted),
            }
            for couple, own in pairs.items()
            if (counted := [counts[pair] for pair in own if pair in counts])
        ],
        "series": _all_series(project, user),
        "count": len(ranked),
        "results": _pair_rows(
            ranked[shown], "agreement", [_agreement(counts[pair]) for pair in ranked[shown]]
        ),
    }, job


def _all_series(project: Project, user: User) -> list[dict[str, str]]:
    withdrawn = Q(kind=Kind.ANNOTATOR, annotator=None)
    seen = visible_alignments(user).filter(~withdrawn, bitext__project=project)
    return list(
        map(_described, sorted({_series(*row) for row in seen.values_list("kind", "name").distinct()}))
    )


def project_evaluation(
    project: Project, user: User, shown: slice, bitext: int | None, series: str
) -> tuple[dict[str, Any], Job | None]:
    """A row for each series, the best first; and the bitexts of one `series`, the worst first."""
    found, golds = _by_series(project, user, bitext), {}
    for name in [name for name in found if _described(name)["kind"] == Kind.GOLD]:
        golds.update(found.pop(name))
    pairs = {name: _pairs(golds, own) for name, own in found.items()}
    counts, job = counts_for(
        project.pk, user, [pair for own in pairs.values() for pair in own], "scores", bitext
    )
    table = [
        {**_described(name), "bitexts": len(counted), "scores": _scores(*counted)}
        for name, own in pairs.items()
        if (counted := [counts[pair] for pair in own if pair in counts])
    ]
    opened = {pair: Scores(*added(counts[pair])[:6]) for pair in pairs.get(series, ()) if pair in counts}
    ranked = sorted(opened, key=lambda pair: (opened[pair].strict.f1, pair))
    checked, links = checked_links(Alignment.objects.filter(pk__in=[pk for pk, _, _ in golds.values()]))
    return {
        "gold_count": len(golds),
        "links": links,
        "unchecked": links - checked,
        "table": sorted(table, key=_best_first),
        "count": len(ranked),
        "results": _pair_rows(ranked[shown], "scores", [_scores(counts[pair]) for pair in ranked[shown]]),
    }, job


def _best_first(row: dict[str, Any]) -> tuple[int, float, str]:
    """Scores on fewer bitexts do not compare with the rest, so they come after them."""
    return -row["bitexts"], -row["scores"]["strict"]["f1"], row["name"]
