"""Keeps a gold's `finished_at` true to the data. Lists and access rules read that column in SQL.

A gold is finished from when its adjudicator says so until a stretch is undecided again or a source is
reopened. Every revision of every alignment is announced here, so no route has to remember it.
"""

from typing import Any

from django.dispatch import receiver

from aligner_app.alignments.history import revised
from aligner_app.alignments.link_rows import links_holding
from aligner_app.alignments.models import Alignment
from aligner_app.common.compiled import Compiled
from aligner_app.engine.bitext.changes import Change, places_in
from aligner_app.gold.adjudication import GoldWithSources, sources_of
from aligner_app.gold.origins import is_decision

_finished_gold = Compiled(
    lambda bitext: Alignment.objects.filter(bitext=bitext, kind=Alignment.Kind.GOLD.value).exclude(
        finished_at=None
    )
)


def reconsider(bitext_id: int) -> bool:
    """Takes the finish from the bitext's gold if it no longer holds, and tells whether it did."""
    for gold in _finished_gold.objects(bitext_id):
        sources = sources_of(gold)
        is_reopened = any(source.annotator_id and not source.finished_at for source in sources)
        if is_reopened or (len(sources) > 1 and GoldWithSources.of(gold).undecided_count()):
            return bool(Alignment.objects.filter(pk=gold.pk).update(finished_at=None))
    return False


@receiver(revised)
def _follow_revision(alignment: Alignment, change: Change, **signal: Any) -> None:
    for gold in _finished_gold.objects(alignment.bitext_id):
        is_opened = gold.unaided and _may_open_a_stretch(gold, change) and reconsider(gold.bitext_id)
        if is_opened and alignment.pk == gold.pk:
            alignment.finished_at = None


def _may_open_a_stretch(gold: Alignment, change: Change) -> bool:
    """Reads only the changed sentences' links, so that an ordinary edit does not pay for the whole text."""
    undecided = [link for link in links_holding(gold, places_in(change.links_added)) if not is_decision(link)]
    if not (places := places_in(undecided)):
        return False
    versions = {frozenset(link.sides for link in links_holding(one, places)) for one in sources_of(gold)}
    return len(versions) > 1
