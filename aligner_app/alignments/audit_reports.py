"""What audits say of an alignment as it is now."""

from collections.abc import Collection
from functools import cached_property
from typing import Any

import orjson
from django.db.models import Q

from aligner_app.alignments import history
from aligner_app.alignments.audits import Sides, findings, sides_in
from aligner_app.alignments.link_rows import all_links
from aligner_app.alignments.models import Alignment, Audit, Edit
from aligner_app.alignments.parts import scope_of
from aligner_app.engine.bitext import Link
from aligner_app.engine.evaluation import AuditResult, audit_result


class AuditReport:
    """Read it in a snapshot. The audits of a gold's `sources` hold for the links that it took over."""

    def __init__(self, alignment: Alignment, sources: Collection[int] = ()) -> None:
        self._alignment, self._own = alignment, {alignment.pk, *sources}

    def audits(self, *, of_whole_bitext: bool = False) -> list[dict[str, Any]]:
        """The oldest first, whatever became of them."""
        return [
            self._described(one) for one in self._audits if of_whole_bitext or one.alignment_id in self._own
        ]

    def most_wrong(self) -> int | None:
        """Of the links that are unchecked now, by the latest finished audit. None without one that holds.

        The best of several would be no 95% bound. Links that it did not cover all count as wrong.
        """
        finished = [
            one for one in self._audits if one.alignment_id in self._own and one.state == Audit.State.FINISHED
        ]
        if not finished or self._is_stale(audit := finished[-1]):
            return None
        result, covered = _result(audit), _covered(audit) - set(sides_in(audit.wrong_links))
        unchecked = {
            link.sides for link in scope_of(self._alignment.parts).links(self._links) if not link.confirmed
        }
        return min(result.most_wrong - result.wrong, len(unchecked & covered)) + len(unchecked - covered)

    @cached_property
    def _audits(self) -> list[Audit]:
        audits = Audit.objects.filter(bitext=self._alignment.bitext_id).select_related("user", "alignment")
        return list(audits.order_by("pk"))

    @cached_property
    def _links(self) -> list[Link]:
        return all_links(self._alignment)

    def _described(self, audit: Audit) -> dict[str, Any]:
        read, wrong = audit.read, audit.wrong_links
        if audit.state == Audit.State.OPEN and audit.alignment:
            read, wrong = findings(audit, all_links(audit.alignment))
        result = _result(audit) if audit.state == Audit.State.FINISHED else None
        return {
            **{name: getattr(audit, name) for name in ("id", "state", "wanted_bound", "seed", "unchecked")},
            "alignment": audit.alignment.name if audit.alignment else None,
            "user": audit.user.username,
            "started_at": audit.started_at.isoformat(),
            "ended_at": audit.ended_at and audit.ended_at.isoformat(),
            "size": len(audit.drawn),
            "read": read,
            "wrong": len(wrong),
            "bound": result and result.bound,
            "statement": result and str(result),
            "stale": bool(result) and self._is_stale(audit),
        }

    def _is_stale(self, audit: Audit) -> bool:
        """Whether a job has since regrouped a link that it covers, and nobody has brought that link back."""
        theirs = Q(alignment=self._alignment) | Q(alignment=audit.alignment_id)
        jobs = Edit.objects.filter(theirs, at__gt=audit.started_at, job_revision__isnull=False)
        regrouped = {
            sides
            for change in history.changes_of(jobs)
            for sides in {link.sides for link in change.links_removed}
            - {link.sides for link in change.links_added}
        }
        return bool(regrouped and (regrouped & _covered(audit)) - {link.sides for link in self._links})


def _result(audit: Audit) -> AuditResult:
    return audit_result(audit.unchecked, audit.read, len(audit.wrong_links))


def _covered(audit: Audit) -> set[Sides]:
    return set(sides_in(orjson.loads(bytes(audit.covered))))
