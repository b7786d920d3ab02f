"""The job that learns a project's dictionary and realigns with it (Tiedemann 2008, section 4.3).

Everybody sees the dictionary, and every alignment is made with it. So it learns only from alignments
that no member is barred from: never an annotator's or the gold, and none of a bitext being annotated.
"""

import time
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Case, Count, Exists, OuterRef, Q, QuerySet, When

from aligner_app.alignments import models
from aligner_app.alignments.evidence import dictionary_entries
from aligner_app.alignments.link_rows import all_links
from aligner_app.alignments.loading import load_bitext
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.scheduling import start_aligning
from aligner_app.common.database import snapshot
from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.errors import Refused
from aligner_app.engine.lexicon.thresholds import Thresholds
from aligner_app.engine.progress import Progress, part_of
from aligner_app.jobs.models import ACTIVE, Job, State
from aligner_app.jobs.running import Run, run_job
from aligner_app.jobs.services import start_job
from aligner_app.lexicons import editing
from aligner_app.lexicons.dictionaries import entries_in_use
from aligner_app.lexicons.languages import Languages, bitext_counts
from aligner_app.projects.documents import present_sentences
from aligner_app.projects.models import Bitext, Project

LEARN = "learn-dictionary"
DICTIONARY_METHODS = ("auto", "time-dictionary", "dtw", "plot")  # the others would ignore what was learned

_WAIT_SECONDS = 0.1

Kind = Alignment.Kind
TextPair = tuple[str, str]


@transaction.atomic
def start_learning(project: Project, user: User, only: Languages | None, choices: Mapping[str, Any]) -> Job:
    """`choices` holds the thresholds, `realign`, and a `method`, which is empty for each bitext's own."""
    Project.objects.select_for_update(no_key=True).get(pk=project.pk)
    if project.jobs.filter(kind=LEARN, state__in=ACTIVE).exists():
        raise Refused("This project is learning a dictionary already. Wait for that job, or cancel it.")
    pairs = [only] if only else list(bitext_counts(project.pk))
    if not any(languages.bitexts().exists() for languages in pairs):
        raise Refused("There is no bitext to learn from.")
    arguments = {**choices, "languages": [(languages.source, languages.target) for languages in pairs]}
    return start_job(LEARN, f"Learn the dictionary of {project.name}", project.pk, user, arguments=arguments)


def learn(run: Run) -> None:
    pairs = [Languages(run.job.project_id, *pair) for pair in run.job.arguments["languages"]]
    run.result["reports"] = [
        _learn_pair(run.job, languages, part_of(run.progress, done / len(pairs), (done + 1) / len(pairs)))
        for done, languages in enumerate(pairs)
    ]


def _learn_pair(job: Job, languages: Languages, progress: Progress) -> dict[str, Any]:
    from aligner_app.engine.lexicon.word_alignment import learn_dictionary

    choices = job.arguments
    bitexts = list(languages.bitexts().order_by("pk").values_list("pk", flat=True))
    sentence_pairs, learned_at = 0, 0.4 if choices["realign"] else 1

    def texts() -> Iterator[TextPair]:
        nonlocal sentence_pairs
        for done, bitext_id in enumerate(bitexts):
            share = 0.3 * learned_at * done / len(bitexts)
            progress(share, f"Reading bitext {done + 1:,} of {len(bitexts):,}")
            found = _sentence_pairs(languages, bitext_id, part_of(progress, share, share))
            sentence_pairs += len(found)
            yield from found

    thresholds = Thresholds(choices["letters"], choices["seen"], choices["alphabetic"])
    entries = learn_dictionary(texts(), thresholds, part_of(progress, 0.3 * learned_at, learned_at))
    progress(learned_at, "Storing the dictionary")
    merged = editing.replace_learned(languages, entries)

    measured = _open_to_all(languages.bitexts()).filter(kind=Kind.MAIN)
    before = _type_ratio(measured)
    outcomes = []
    # With no dictionary, a method would learn its own, and so bring back the rejected pairs.
    if choices["realign"] and entries_in_use(languages):
        for done, bitext_id in enumerate(bitexts):
            share = learned_at + (1 - learned_at) * done / len(bitexts)
            progress(share, f"Realigning bitext {done + 1:,} of {len(bitexts):,}")
            outcomes.append(_realign(job, languages, bitext_id, part_of(progress, share, share)))
    return {
        "source_language": languages.source,
        "target_language": languages.target,
        "bitexts": len(bitexts),
        "sentence_pairs": sentence_pairs,
        "least_seen": thresholds.least_seen(sentence_pairs),
        "entries": merged.added + merged.known,
        "realigned": outcomes.count(State.DONE),
        "failed": outcomes.count(State.FAILED),
        "ratio_before": before,
        "ratio_after": _type_ratio(measured) if State.DONE in outcomes else None,
    }


def _open_to_all(bitexts: QuerySet[Bitext]) -> QuerySet[Alignment]:
    """The alignments that `visible_alignments` gives to every member."""
    being_annotated = Alignment.objects.filter(
        bitext=OuterRef("bitext"), annotator__isnull=False, finished_at=None
    )
    shared = Alignment.objects.filter(bitext__in=bitexts, kind__in=(Kind.MAIN, Kind.IMPORTED), revision__gt=0)
    return shared.filter(~Exists(being_annotated))


def _sentence_pairs(languages: Languages, bitext_id: int, progress: Progress) -> list[TextPair]:
    """Those of the bitext's shared alignment. Without one, it is aligned afresh and for this alone."""
    from aligner_app.engine.lexicon.word_alignment import linked_texts

    with snapshot():
        rows = languages.bitexts().filter(pk=bitext_id)
        if not (bitext := rows.select_related("source", "target").first()):
            return []  # deleted meanwhile
        shared = _open_to_all(rows).order_by(Case(When(kind=Kind.MAIN, then=0), default=1), "pk").first()
        pairs = _stored_pairs(bitext, shared) if shared else []
        keyed = None if shared else load_bitext(bitext)
    if keyed:
        source, target = keyed.source.content, keyed.target.content
        links = align(Request(source, target, dictionary=dictionary_entries(bitext), progress=progress)).links
        pairs = list(linked_texts(source, target, links))
    return pairs if bitext.source.language == languages.source else [(b, a) for a, b in pairs]


def _stored_pairs(bitext: Bitext, alignment: Alignment) -> list[TextPair]:
    sources, targets = (
        dict(present_sentences(document).values_list("key", "text"))
        for document in (bitext.source_id, bitext.target_id)
    )
    return [
        (_joined(sources, link.source), _joined(targets, link.target))
        for link in all_links(alignment)
        if link.is_two_sided
    ]


def _joined(texts: Mapping[int, str], keys: Sequence[int]) -> str:
    return " ".join(texts[key] for key in keys)


def _type_ratio(alignments: QuerySet[Alignment]) -> float | None:
    from aligner_app.engine.align.anchor_selection import type_ratio

    one_sided = Q(source_first=None) | Q(target_first=None)
    counts = models.Link.objects.filter(alignment__in=alignments).aggregate(
        links=Count("pk"), alone=Count("pk", filter=one_sided)
    )
    return type_ratio(counts["links"] - counts["alone"], counts["alone"]) if counts["links"] else None


def _realign(job: Job, languages: Languages, bitext_id: int, progress: Progress) -> str | None:
    """Gives the state in which the realigning job ended, or None where the bitext is left alone."""
    method = job.arguments["method"]
    candidates = _open_to_all(languages.bitexts().filter(pk=bitext_id)).filter(kind=Kind.MAIN)
    if not method:
        # Imported links have no method of their own here, and may well be better than a new run's.
        candidates = candidates.filter(
            method__in=DICTIONARY_METHODS, edits__revision=1, edits__job_revision=0
        )
    if not (alignment := candidates.select_related("bitext__source", "bitext__target").first()):
        return None
    recipe = {"method": method} if method and method != alignment.method else {}
    try:
        realigning = start_aligning(alignment, job.user, recipe, in_batch=True)
    except Refused:
        return None  # as for a method that needs times, on prose
    # This worker may be the only one, so it does the job itself unless another has taken it.
    row = Job.objects.filter(pk=realigning.pk).values_list("state", flat=True)
    run_job(realigning.pk)
    while (state := row.first()) in ACTIVE:
        progress(0, "Waiting for another worker")
        time.sleep(_WAIT_SECONDS)
        run_job(realigning.pk)
    return state
