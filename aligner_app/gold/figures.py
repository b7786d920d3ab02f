"""A project's agreement and evaluation, over the alignments that the user may see."""

from collections import defaultdict
from itertools import combinations
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Q

from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import count_within_parts
from aligner_app.engine.evaluation import Agreement, Scores
from aligner_app.gold.comparisons import Counts, Entry, Pair, added, agreement_json, counts_for, scores_json
from aligner_app.jobs.models import Job
from aligner_app.projects.models import Project

Kind = Alignment.Kind


def _entries(project: Project, user: User, bitext: int | None, *conditions: Q) -> dict[int, list[Entry]]:
    """By bitext. Unfinished work has no figures yet."""
    complete = Q(finished_at__isnull=False) | ~Q(kind__in=(Kind.ANNOTATOR, Kind.GOLD))
    rows = visible_alignments(user).filter(complete, *conditions, bitext__project=project, revision__gt=0)
    if bitext is not None:
        rows = rows.filter(bitext=bitext)
    entries = defaultdict(list)
    for entry in sorted(map(Entry._make, rows.values_list(*Entry._fields))):
        entries[entry.bitext].append(entry)
    return entries


def _named(entry: Entry) -> dict[str, Any]:
    return {"id": entry.id, "name": entry.name, "kind": entry.kind, "series": entry.series}


def _pair_rows(project: Project, counts: dict[Pair, Counts], pairs: list[Pair]) -> list[dict[str, Any]]:
    bitexts = project.bitexts.filter(pk__in={first.bitext for first, _ in pairs})
    names = dict(bitexts.values_list("pk", "name"))
    return [
        {
            "bitext": {"id": first.bitext, "name": names.get(first.bitext, "")},
            "first": _named(first),
            "second": _named(second),
            "counts": counts[first, second],
        }
        for first, second in pairs
    ]


def project_agreement(
    project: Project, user: User, shown: slice, bitext: int | None, between: tuple[str, str] | None
) -> tuple[dict[str, Any], Job | None]:
    """Between two series, or else every two annotators. The bitexts come with the least agreement first."""
    kinds = [series.partition(":")[0] for series in between] if between else [Kind.ANNOTATOR]
    pairs: list[Pair] = []
    for entries in _entries(project, user, bitext, Q(kind__in=kinds)).values():
        latest = {entry.series: entry for entry in entries}
        if not between:
            pairs += combinations(sorted(entries, key=lambda entry: entry.name), 2)
        elif between[0] != between[1] and set(between) <= set(latest):
            pairs.append((latest[between[0]], latest[between[1]]))
    counts, job = counts_for(project.pk, user, pairs, "agreement", at_once=bitext is not None)
    by_names = defaultdict(list)
    for (first, second), own in counts.items():
        by_names[first.name, second.name].append(own)
    ranked = sorted(counts, key=lambda pair: (Agreement(*counts[pair]).f1, pair))
    rows = _pair_rows(project, counts, ranked[shown])
    return {
        "overall": agreement_json(Agreement(*added(counts.values()))) if counts else None,
        "pairs": [
            {"names": names, "bitexts": len(each), "agreement": agreement_json(Agreement(*added(each)))}
            for names, each in sorted(by_names.items())
        ],
        "series": _series(project, user),
        "count": len(ranked),
        "results": [{"agreement": agreement_json(Agreement(*row.pop("counts"))), **row} for row in rows],
    }, job


def _series(project: Project, user: User) -> list[dict[str, str]]:
    withdrawn = Q(kind=Kind.ANNOTATOR, annotator=None)
    seen = visible_alignments(user).filter(~withdrawn, bitext__project=project)
    return [
        {"series": f"{kind}:{name}", "kind": kind, "name": name}
        for kind, name in sorted(seen.values_list("kind", "name").distinct())
    ]


def project_evaluation(
    project: Project, user: User, shown: slice, bitext: int | None, series: str
) -> tuple[dict[str, Any], Job | None]:
    """A row for each series, the best first; and the bitexts of one `series`, the worst first."""
    pairs: list[Pair] = []
    gold_ids = []
    for entries in _entries(project, user, bitext).values():
        latest = {entry.series: entry for entry in entries if entry.kind != Kind.GOLD}
        for gold in (entry for entry in entries if entry.kind == Kind.GOLD):
            gold_ids.append(gold.id)
            pairs += [(gold, entry) for entry in latest.values()]
    counts, job = counts_for(project.pk, user, pairs, "scores", at_once=bitext is not None)
    by_series = defaultdict(list)
    for pair in counts:
        by_series[pair[1].series].append(pair)
    table = [
        {
            "series": name,
            "name": own[0][1].name,
            "kind": own[0][1].kind,
            "bitexts": len(own),
            "scores": scores_json(Scores(*added(counts[pair] for pair in own))),
        }
        for name, own in by_series.items()
    ]
    ranked = sorted(by_series.get(series, ()), key=lambda pair: (Scores(*counts[pair]).strict.f1, pair))
    rows = _pair_rows(project, counts, ranked[shown])
    return {
        "gold_count": len(gold_ids),
        "unchecked": _unchecked_links(gold_ids),
        "table": sorted(table, key=_best_first),
        "count": len(ranked),
        "results": [{"scores": scores_json(Scores(*row.pop("counts"))), **row} for row in rows],
    }, job


def _unchecked_links(gold_ids: list[int]) -> int:
    counted = ("revision", "link_count", "confirmed_count", "parts", "part_counts")
    golds = list(Alignment.objects.filter(pk__in=gold_ids).only(*counted))
    count_within_parts(golds)
    return sum(gold.link_count - gold.confirmed_count for gold in golds)


def _best_first(row: dict[str, Any]) -> tuple[int, float, str]:
    """Scores on fewer bitexts do not compare with the rest, so they come after them."""
    return -row["bitexts"], -row["scores"]["strict"]["f1"], row["name"]
