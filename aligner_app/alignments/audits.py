"""Starts and ends audits. Findings need no record: a drawn link that was confirmed is right, and
one that was changed was wrong. So findings are saved, undone and shared between tabs like any edit."""

import secrets
from collections.abc import Iterable, Sequence

import orjson
from django.contrib.auth.models import User
from django.utils import timezone

from aligner_app.alignments import checks, history
from aligner_app.alignments.link_rows import all_links
from aligner_app.alignments.models import Alignment, Audit
from aligner_app.alignments.parts import scope_of
from aligner_app.engine.bitext import Link
from aligner_app.engine.errors import Refused
from aligner_app.engine.evaluation import audit_sample, audit_size
from aligner_app.jobs.models import ACTIVE

Sides = tuple[tuple[int, ...], tuple[int, ...]]


def unchecked_links(alignment: Alignment) -> list[Link]:
    return [link for link in scope_of(alignment.parts).links(all_links(alignment)) if not link.confirmed]


def sides_in(stored: Iterable[Sequence[Sequence[int]]]) -> list[Sides]:
    return [(tuple(source), tuple(target)) for source, target in stored]


def start(alignment_id: int, user: User, bound: float, allowed_wrong: int) -> Audit:
    """While one is open it is given again, so a repeated request draws nothing new."""
    with history.locked(alignment_id) as alignment:
        if begun := alignment.audits.filter(state=Audit.State.OPEN).first():
            return begun
        checks.check_ready(alignment)
        if alignment.jobs.filter(state__in=ACTIVE).exists():
            raise Refused("A job is still realigning these links. Wait for it or cancel it, then audit.")
        if not (links := unchecked_links(alignment)):
            raise Refused("Every link is confirmed, so there is nothing to audit.")
        seed = secrets.randbelow(2**31)  # the user may not choose it
        drawn = audit_sample(links, audit_size(len(links), bound, allowed_wrong), seed)
        return alignment.audits.create(
            bitext_id=alignment.bitext_id,
            user=user,
            wanted_bound=bound,
            seed=seed,
            unchecked=len(links),
            covered=orjson.dumps([link.sides for link in links]),
            drawn=[link.sides for link in drawn],
        )


def end(alignment_id: int, audit_id: int, state: Audit.State) -> None:
    with history.locked(alignment_id) as alignment:
        audit = alignment.audits.get(pk=audit_id)
        if audit.state == state:
            return
        if audit.state != Audit.State.OPEN:
            raise Refused(f"This audit has been {audit.state} already.")
        _end(audit, alignment)
        if state == Audit.State.FINISHED and (left := len(audit.drawn) - audit.read):
            raise Refused(f"Links of this audit that are still unread: {left:,}.")
        if state != audit.state:
            raise Refused("Every link of this audit has been read, so it can only be finished.")


def end_open(alignment: Alignment) -> None:
    """For a locked alignment whose links are about to be handed in or replaced."""
    for audit in alignment.audits.filter(state=Audit.State.OPEN):
        _end(audit, alignment)


def findings(audit: Audit, links: Iterable[Link]) -> tuple[int, list[Sides]]:
    """How many of the drawn links have been read, and those that were wrong."""
    confirmed, drawn = {link.sides: link.confirmed for link in links}, sides_in(audit.drawn)
    return sum(confirmed.get(sides, True) for sides in drawn), [one for one in drawn if one not in confirmed]


def _end(audit: Audit, alignment: Alignment) -> None:
    audit.read, audit.wrong_links = findings(audit, all_links(alignment))
    audit.state = Audit.State.FINISHED if audit.read == len(audit.drawn) else Audit.State.ABANDONED
    audit.ended_at = timezone.now()
    audit.save()
