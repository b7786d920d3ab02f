"""Limits the work on a bitext to sample parts."""

import random
from bisect import bisect_left
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.db.models import Q

from aligner_app.alignments.link_rows import all_links
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import StoredParts
from aligner_app.alignments.shared_sentences import lock_documents
from aligner_app.engine.errors import Refused
from aligner_app.gold.models import Comparison, Sample
from aligner_app.projects.documents import KEY_SPACING, present_sentences
from aligner_app.projects.models import Bitext

DRAWS = ("first-middle-last", "random")


@dataclass(frozen=True)
class Recipe:
    draw: str
    size: int  # source sentences in a part
    count: int = 3  # of random parts
    seed: int = 1

    def __str__(self) -> str:
        sentences = f"{self.size:,} sentence{'s' * (self.size > 1)}"
        if self.draw == "random":
            return f"{self.count:,} random part{'s' * (self.count > 1)} of {sentences}, seed {self.seed}"
        return f"First, middle and last {sentences}"

    def positions(self, total: int) -> list[range]:
        """Runs of source sentences, rising. Runs that meet are joined."""
        if self.draw == "random":
            grid = range(0, total, self.size)
            starts = random.Random(self.seed).sample(grid, min(self.count, len(grid)))
        else:
            rest = max(total - self.size, 0)
            starts = [0, rest // 2, rest]
        runs: list[range] = []
        for start in sorted(starts):
            first = runs.pop().start if runs and start <= runs[-1].stop else start
            runs.append(range(first, min(start + self.size, total)))
        return runs


def sample_of(bitext_id: int) -> Sample | None:
    return Sample.objects.filter(bitext=bitext_id).first()


def parts_of(bitext_id: int) -> StoredParts:
    sample = sample_of(bitext_id)
    return sample.parts if sample else None


@transaction.atomic
def set_sample(bitext: Bitext, recipe: Recipe | None) -> None:
    """None lifts the limit. A gold keeps the parts that it was made with, until it is made again."""
    lock_documents(bitext)
    present = sample_of(bitext.pk)
    if (present.description if present else None) == (str(recipe) if recipe else None):
        return
    if bitext.alignments.exclude(annotator=None).exclude(finished_at=None).exists():
        raise Refused(f"Work on {bitext.name} has been submitted. Reopen it before changing the sample.")
    parts = _drawn(bitext, recipe) if recipe else None
    if parts:
        Sample.objects.update_or_create(bitext=bitext, defaults={"description": str(recipe), "parts": parts})
    elif present:
        present.delete()
    limited = Q(kind=Alignment.Kind.MAIN) | Q(annotator__isnull=False)
    bitext.alignments.filter(limited).update(parts=parts, part_counts=None)
    Comparison.objects.filter(first__bitext=bitext).delete()


def _drawn(bitext: Bitext, recipe: Recipe) -> list[dict[str, Any]]:
    """The source side is drawn; the bitext's oldest alignment tells where its translation lies."""
    guide = bitext.alignments.filter(revision__gt=0, annotator=None).order_by("pk").first()
    if not guide:
        raise Refused(f"{bitext.name} is still being aligned, so no sample can be drawn yet.")
    sources, targets = (
        list(present_sentences(document).values_list("key", flat=True))
        for document in (bitext.source_id, bitext.target_id)
    )
    if not sources:
        raise Refused(f"{bitext.name} has no source sentences to draw from.")
    linked = {key: link.target for link in all_links(guide) for key in link.source}
    parts = []
    for run in recipe.positions(len(sources)):
        found = [bisect_left(targets, key) for at in run for key in linked[sources[at]]]
        # Untranslated credits at either end belong to the part that reaches it.
        found += [0] * (run.start == 0) + [len(targets) - 1] * (run.stop == len(sources))
        target = _span(targets, range(min(found), max(found) + 1)) if found and targets else None
        parts.append({"source": _span(sources, run), "target": target})
    return parts


def _span(keys: list[int], run: range) -> list[int]:
    """It reaches up to the next sentence, so that both halves of a later split stay inside."""
    stop = keys[run.stop] if run.stop < len(keys) else keys[-1] + KEY_SPACING
    return [keys[run.start], stop - 1]
