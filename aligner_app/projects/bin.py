"""The bin: what is deleted waits here until an owner restores it or deletes it for good."""

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import ProtectedError, Q, QuerySet, RestrictedError
from django.dispatch import Signal
from django.utils import timezone

from aligner_app.engine.errors import Refused
from aligner_app.projects.members import lock_project
from aligner_app.projects.models import Bitext, Document, Membership, Project, Role
from aligner_app.projects.stored_files import delete_with_files

Binnable = Project | Bitext

# Both are sent in the transaction, by the class of the `item`. A restoration also gives `deleted_at`.
moved_to_bin, restored = Signal(), Signal()


class BitextPart(NamedTuple):
    """A kind of thing in a bitext that can go to the bin by itself. It has a `name` and a `bitext`."""

    binned: Callable[[User], QuerySet[Any]]
    delete_for_good: Callable[[Any], None]


BITEXT_PARTS: dict[str, BitextPart] = {}  # the apps above this one add theirs


def binned_projects(user: User) -> QuerySet[Project]:
    return Project.objects.filter(pk__in=_owned(user), deleted_at__isnull=False)


def binned_bitexts(user: User) -> QuerySet[Bitext]:
    """Those of a project in the bin show again once it is restored."""
    return Bitext.objects.filter(project__in=_owned(user), project__deleted_at=None, deleted_at__isnull=False)


@transaction.atomic
def move_to_bin(item: Binnable) -> None:
    if _row(item).filter(deleted_at=None).update(deleted_at=timezone.now()):
        moved_to_bin.send(type(item), item=item)


@transaction.atomic
def restore(item: Binnable) -> None:
    if deleted_at := _locked_deletion_time(item):
        _row(item).update(deleted_at=None)
        restored.send(type(item), item=item, deleted_at=deleted_at)


def delete_for_good(item: Binnable) -> None:
    if isinstance(item, Project):
        # A transaction for each bitext, so that nobody's edits wait for the whole project.
        for bitext in list(item.bitexts.all()):
            with suppress(ProtectedError, RestrictedError):
                _delete(bitext, while_binned=item)
    try:
        _delete(item, while_binned=item)
    except (ProtectedError, RestrictedError) as error:
        holder = next(iter(error.args[1]))._meta.verbose_name
        raise Refused(f"{item.name} cannot be deleted for good while a {holder} needs it.") from error


def empty_bin(user: User) -> None:
    """Deletes all that it can, and then names what it could not."""
    for kind in BITEXT_PARTS.values():
        for part in kind.binned(user):
            kind.delete_for_good(part)
    refusals = []
    items: list[Binnable] = [*binned_bitexts(user), *binned_projects(user)]
    for item in items:
        try:
            delete_for_good(item)
        except Refused as refusal:
            refusals.append(str(refusal))
    if refusals:
        raise Refused(" ".join(refusals))


@transaction.atomic
def _delete(item: Binnable, while_binned: Binnable) -> None:
    if not _locked_deletion_time(while_binned):
        return
    delete_with_files(_row(item))
    if isinstance(item, Bitext):
        unused = Q(bitexts_as_source=None, bitexts_as_target=None)
        delete_with_files(Document.objects.filter(unused, pk__in=(item.source_id, item.target_id)))


def _locked_deletion_time(item: Binnable) -> datetime | None:
    lock_project(item.project_id if isinstance(item, Bitext) else item.pk)
    return _row(item).values_list("deleted_at", flat=True).first()


def _owned(user: User) -> QuerySet[Membership, int]:
    return Membership.objects.filter(user=user, role=Role.OWNER).values_list("project", flat=True)


def _row(item: Binnable) -> QuerySet[Project] | QuerySet[Bitext]:
    return type(item).objects.filter(pk=item.pk)
