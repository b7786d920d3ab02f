"""Agreement and scores for pairs of alignments, kept by revision so that a project's page only adds them."""

from collections.abc import Sequence
from dataclasses import astuple
from typing import Any

import orjson
from django.contrib.auth.models import User
from django.db import transaction

from aligner_app.alignments.link_rows import all_links
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import StoredParts, engine_parts
from aligner_app.common.database import snapshot
from aligner_app.engine.bitext import Link
from aligner_app.engine.evaluation import (
    Agreement,
    BlockSums,
    HumanAgreement,
    Part,
    Scores,
    agreement,
    human_agreement,
    mistakes,
    score_blocks,
)
from aligner_app.gold import samples
from aligner_app.gold.models import Comparison
from aligner_app.gold.starts import machine_links
from aligner_app.gold.stretches import differing_stretches, texts_for
from aligner_app.jobs.models import ACTIVE, Job, State
from aligner_app.jobs.running import Run
from aligner_app.jobs.services import start_job

COMPARE = "compare"
SHOWN_LINKS = 40  # of one stretch
COMPARED_AT_ONCE = 30_000  # links; more than these are left to a job


# An alignment's id, revision and number of links. A project has ten thousand, and plain tuples of numbers
# are the one kind of object that the garbage collector stops looking at.
Version = tuple[int, int, int]
Pair = tuple[Version, Version]
Counts = str  # as stored; ten thousand parsed lists would cost a page more than its queries


def parts_for(first: Alignment, second: Alignment) -> StoredParts:
    golds = [one.parts for one in (first, second) if one.kind == Alignment.Kind.GOLD and one.parts]
    return golds[0] if golds else samples.parts_of(first.bitext_id)


def compare(first_id: int, second_id: int) -> None:
    with snapshot():
        found = Alignment.objects.in_bulk([first_id, second_id])
        if len(found) < 2:
            return
        first, second = found[first_id], found[second_id]
        links, parts = (all_links(first), all_links(second)), engine_parts(parts_for(first, second))
        machine = machine_links([first, second])
    counts = {
        "first_revision": first.revision,
        "second_revision": second.revision,
        "agreement": orjson.dumps(agreement_counts(*links, machine, parts)).decode(),
        "scores": orjson.dumps(BlockSums.of(score_blocks(*links, parts)).numbers()).decode(),
    }
    with transaction.atomic():
        if Alignment.objects.filter(pk__in=list(found)).count() == 2:
            Comparison.objects.update_or_create(first=first, second=second, defaults=counts)


def compare_all(run: Run) -> None:
    pairs = run.job.arguments["pairs"]
    for done, pair in enumerate(pairs):
        run.progress(done / len(pairs), "Comparing")
        compare(*pair)


def counts_for(
    project_id: int, user: User, pairs: Sequence[Pair], field: str, bitext: int | None
) -> tuple[dict[Pair, Counts], Job | None]:
    """The pairs' stored `agreement` or `scores`, and the job that is counting the missing ones.

    The few pairs of one `bitext` are counted here, unless they are long.
    """
    counts = _stored(project_id, bitext, pairs, field)
    missing = [pair for pair in pairs if pair not in counts]
    if not missing:
        return counts, None
    ids = [[first[0], second[0]] for first, second in missing]
    if bitext is not None and sum(links for (_, _, links), _ in missing) <= COMPARED_AT_ONCE:
        for pair in ids:
            compare(*pair)
        return _stored(project_id, bitext, pairs, field), None
    latest = Job.objects.filter(project=project_id, kind=COMPARE).order_by("pk").last()
    # One that failed or was cancelled waits for a retry, or each look at the page would start another.
    if latest and (latest.state in ACTIVE or (latest.state != State.DONE and _covers(latest, ids))):
        return counts, latest
    return counts, start_job(COMPARE, "Compare alignments", project_id, user, arguments={"pairs": ids})


def _covers(job: Job, ids: list[list[int]]) -> bool:
    return set(map(tuple, ids)) <= set(map(tuple, job.arguments["pairs"]))


def _stored(project_id: int, bitext: int | None, pairs: Sequence[Pair], field: str) -> dict[Pair, Counts]:
    rows = Comparison.objects.filter(first__bitext__project=project_id)
    if bitext is not None:
        rows = rows.filter(first__bitext=bitext)
    columns = ("first", "first_revision", "second", "second_revision", field)
    stored = {row[:4]: row[4] for row in rows.values_list(*columns)}
    return {pair: counts for pair in pairs if (counts := stored.get(pair[0][:2] + pair[1][:2]))}


def added(*counts: Counts) -> list[int]:
    return [sum(column) for column in zip(*orjson.loads(f"[{','.join(counts)}]"), strict=True)]


def agreement_counts(
    first: list[Link], second: list[Link], machine: list[Link], parts: list[Part] | None
) -> list[int]:
    """The fields of Agreement, and then of HumanAgreement."""
    return [*astuple(agreement(first, second, parts)), *human_agreement(first, second, machine, parts)]


def agreements_in(counts: Sequence[int]) -> tuple[Agreement, HumanAgreement]:
    own = len(HumanAgreement._fields)
    return Agreement(*counts[:-own]), HumanAgreement(*counts[-own:])


def described_agreement(counts: Sequence[int]) -> dict[str, Any]:
    whole, human = agreements_in(counts)
    stretches = {"stretches": human.departures, "shared_stretches": human.shared_departures}
    return agreement_json(whole) | {
        "checked": _links_json(human.checked),
        "departed": _links_json(human.departed) | stretches,
    }


def _links_json(counts: Agreement) -> dict[str, Any]:
    """With no link there is no figure."""
    links = {f"{name}_links": getattr(counts, name) for name in ("first", "second", "shared")}
    return links | {"f1": counts.f1 if counts.first or counts.second else None}


def described_scores(sums: BlockSums) -> dict[str, Any]:
    return scores_json(sums.scores) | {
        "intervals": {"strict": sums.strict._asdict(), "lax": sums.lax._asdict()}
    }


def agreement_json(counts: Agreement) -> dict[str, Any]:
    return _links_json(counts) | {name: getattr(counts, name) for name in ("f1", "jaccard", "kappa")}


def scores_json(scores: Scores) -> dict[str, Any]:
    return {
        "strict": scores.strict._asdict(),
        "lax": scores.lax._asdict(),
        **{name: getattr(scores, name) for name in ("correct", "partial", "wrong", "missed")},
        "links": scores.proposed,
        "gold_links": scores.wanted,
    }


def in_detail(first: Alignment, second: Alignment, shown: slice) -> dict[str, Any]:
    """The figures, and some stretches. The first is the reference for errors. Call in a snapshot."""
    stored_parts = parts_for(first, second)
    links, parts = (all_links(first), all_links(second)), engine_parts(stored_parts)
    stretches = differing_stretches(links, stored_parts)
    kinds = {mistake.link.sides: mistake.kind for mistake in mistakes(*links, parts)}
    page = [stretch.at_most(SHOWN_LINKS) for stretch in stretches[shown]]
    results = [stretch.json() for stretch in page]
    for link in (link for result in results for version in result["versions"] for link in version):
        if kind := kinds.get((link["source"], link["target"])):
            link["verdict"] = kind
    return {
        "agreement": described_agreement(agreement_counts(*links, machine_links([first, second]), parts)),
        "scores": described_scores(BlockSums.of(score_blocks(*links, parts))),
        "sampled": parts is not None,
        "count": len(stretches),
        "results": results,
        "texts": texts_for(first.bitext, page),
    }
