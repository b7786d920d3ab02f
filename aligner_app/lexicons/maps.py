"""An alignment's bitext map: the job that computes it, and what is shown of it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from typing import Any

import orjson
from django.contrib.auth.models import User
from django.http import Http404
from django.utils import timezone

from aligner_app.alignments import checks, history
from aligner_app.alignments.access import check_machine_allowed
from aligner_app.alignments.encoding import link_json
from aligner_app.alignments.loading import KeyedBitext, load_aligned, revisions_of
from aligner_app.alignments.models import Alignment
from aligner_app.engine.align.methods import METHODS
from aligner_app.engine.align.plot import BitextMap, Point, compute_map
from aligner_app.engine.bitext import Link
from aligner_app.jobs.models import ACTIVE, Job, State
from aligner_app.jobs.running import Run
from aligner_app.jobs.services import cancel_jobs, start_job
from aligner_app.lexicons.dictionaries import entries_in_use
from aligner_app.lexicons.languages import Languages
from aligner_app.lexicons.models import StoredMap

MAP = "map"


def start_mapping(alignment: Alignment, user: User, settings: Mapping[str, float]) -> Job:
    check_machine_allowed(alignment)
    checks.check_ready(alignment)
    arguments = {"settings": METHODS["plot"].completed(settings)}
    with history.locked(alignment.pk):
        active = alignment.jobs.filter(kind=MAP, state__in=ACTIVE)
        if same := next((job for job in active if job.arguments == arguments), None):
            return same
        cancel_jobs(active)
        title, project_id = f"Map {alignment.bitext.name}", alignment.bitext.project_id
        return start_job(MAP, title, project_id, user, alignment=alignment, arguments=arguments)


def make_map(run: Run) -> None:
    assert run.job.alignment_id is not None
    aligned, keyed = load_aligned(run.job.alignment_id)
    settings = run.job.arguments["settings"]
    dictionary = entries_in_use(
        Languages(run.job.project_id, aligned.source.language, aligned.target.language)
    )
    found = compute_map(aligned.source, aligned.target, dictionary, aligned.links, settings, run.progress)
    fields = {
        "source_revision": keyed.revisions[0],
        "target_revision": keyed.revisions[1],
        "settings": settings,
        "computed_at": timezone.now(),
        "findings": orjson.dumps(_findings(found, keyed), option=orjson.OPT_SERIALIZE_NUMPY),
        "picture": found.to_bytes(),
    }
    with run.finishing():
        StoredMap.objects.update_or_create(alignment_id=run.job.alignment_id, defaults=fields)


def _findings(found: BitextMap, keyed: KeyedBitext) -> dict[str, Any]:
    """What is drawn goes by position; what can be accepted goes by key, as edits do."""

    def links(by_position: Iterable[Link]) -> list[dict[str, Any]]:
        rounded = (replace(link, confidence=round(float(link.confidence or 0), 3)) for link in by_position)
        return [link_json(link) for link in keyed.by_key(rounded)]

    def span(sentences: range) -> tuple[int, int]:
        return int(sentences.start), int(sentences.stop)

    anchors = keyed.anchors_by_key(proposal.anchor for proposal in found.proposed_anchors())
    return {
        "source_count": found.source_count,
        "target_count": found.target_count,
        "lines": [line._asdict() for line in found.lines],
        "anchors": [list(anchor) for anchor in anchors],
        "omitted": [
            {"side": side, "sentences": span(sentences), "other": other}
            for side, sentences, other in found.omitted
        ],
        "moved": [
            {"source": span(moved.source), "target": span(moved.target), "links": links(moved.links)}
            for moved in found.moved
        ],
        "crossed": links(found.crossed),
    }


def map_state(alignment: Alignment) -> dict[str, Any]:
    """Call in a `snapshot`."""
    check_machine_allowed(alignment)
    stored = StoredMap.objects.filter(alignment=alignment).defer("picture").first()
    job = alignment.jobs.filter(kind=MAP).order_by("pk").last()
    return {
        "job": job if job and job.state != State.DONE else None,
        "computed_at": stored and stored.computed_at,
        "stale": bool(
            stored and (stored.source_revision, stored.target_revision) != revisions_of(alignment.bitext)
        ),
        "settings": stored.settings if stored else {},
        "findings": stored and orjson.Fragment(bytes(stored.findings)),
    }


def map_points(alignment: Alignment, **window: Any) -> list[Point]:
    """Call in a `snapshot`. `window` is as for `BitextMap.points`."""
    check_machine_allowed(alignment)
    computed_at = StoredMap.objects.filter(alignment=alignment).values_list("computed_at", flat=True).first()
    if not computed_at:
        raise Http404
    return _picture(alignment.pk, computed_at).points(**window)


@lru_cache(maxsize=4)
def _picture(alignment_id: int, computed_at: datetime) -> BitextMap:
    return BitextMap.from_bytes(
        bytes(StoredMap.objects.values_list("picture", flat=True).get(pk=alignment_id))
    )
