"""Revisions, retry keys and undo steps, for anything that people edit: an alignment, a caption track."""

import uuid
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Model, QuerySet

from aligner_app.common.compiled import Compiled, insert
from aligner_app.common.models import Receipt, Revision
from aligner_app.engine.errors import AnchorlineError, Refused

Status = Revision.Status
Outcome = Receipt.Outcome

StepName = int | str | None  # a step's first revision, or the key of that edit; None for whichever is next


class Stale(AnchorlineError):
    """Someone else changed what the edit replaces."""


@dataclass(frozen=True)
class Author:
    """Who makes an edit, and what they had seen."""

    user: User
    revision: int | None = None  # None where the edit rests on the locked state itself
    key: str = field(default_factory=lambda: uuid.uuid4().hex)
    client: str = ""
    digest: str = ""  # of the request, so that a refusal is repeated for the same request only


class Revised(Protocol):
    pk: Any
    revision: Any


Subject = TypeVar("Subject", bound=Revised)
Entry = TypeVar("Entry", bound=Revision)


class History(Generic[Subject, Entry]):
    """`owner` names the foreign key to the subject, in both `entries` and `receipts`."""

    def __init__(
        self, subjects: type[Any], entries: type[Entry], receipts: type[Receipt], owner: str
    ) -> None:
        self._subjects, self._entries, self._receipts, self._owner = subjects, entries, receipts, owner
        self._for_update = Compiled(lambda pk: subjects._base_manager.select_for_update().filter(pk=pk))
        self._applied = Compiled(lambda pk, key: self._of(entries, pk).filter(key=key).values_list("pk"))
        self._receipt = Compiled(
            lambda pk, key: self._of(receipts, pk).filter(key=key).values_list("digest", "outcome", "reason")
        )
        self._one_step = Compiled(
            lambda pk, user, status: (
                self._of(entries, pk).filter(user=user, status=status).values_list("pk")[:1]
            )
        )

    def _of(self, model: type[Model], subject_id: int) -> QuerySet[Any]:
        return model._base_manager.filter(**{self._owner: subject_id})

    @contextmanager
    def locked(self, subject_id: int) -> Iterator[Subject]:
        """A transaction in which nothing else writes to the subject."""
        with transaction.atomic():
            found: list[Any] = self._for_update.objects(subject_id)
            if not found:
                raise self._subjects.DoesNotExist
            yield found[0]

    def is_applied(self, subject: Subject, author: Author) -> bool:
        return bool(self._applied.rows(subject.pk, author.key))

    def is_answered(self, subject: Subject, author: Author) -> bool:
        return self.is_applied(subject, author) or bool(self._receipt.rows(subject.pk, author.key))

    def write_once(
        self,
        lock: AbstractContextManager[Subject],
        author: Author,
        write: Callable[[Subject], Refused | None],
    ) -> None:
        """Runs `write` unless the key has an outcome already, in which case that outcome is repeated.

        A refusal that `write` raises takes back what it wrote. One that it returns does not.
        """
        refusal: Refused | Stale | None
        with lock as subject:
            if self.is_applied(subject, author):
                return
            receipts = {digest: rest for digest, *rest in self._receipt.rows(subject.pk, author.key)}
            if author.digest in receipts:
                outcome, reason = receipts[author.digest]
            else:
                before = subject.revision
                try:
                    with transaction.atomic():
                        refusal = write(subject)
                except (Refused, Stale) as raised:
                    refusal = raised
                if refusal is None and subject.revision > before:
                    return
                outcome, reason = _outcome_of(refusal), str(refusal or "")
                fields = {f"{self._owner}_id": subject.pk, "outcome": outcome, "reason": reason}
                insert(self._receipts(key=author.key, digest=author.digest, **fields))
        if outcome != Outcome.ACCEPTED:
            raise Stale(reason) if outcome == Outcome.STALE else Refused(reason)

    def check_fresh(
        self, subject: Subject, author: Author, clashes: Callable[[Entry], bool], what: str
    ) -> None:
        """A job's result never makes an edit stale, nor do the earlier edits of the same tab."""
        if author.revision is None or author.revision == subject.revision:
            return
        if author.revision > subject.revision:
            raise Stale(f"The server is at revision {subject.revision}, not yet at {author.revision}.")
        unseen = self._of(self._entries, subject.pk).filter(revision__gt=author.revision, job_revision=None)
        if author.client:
            unseen = unseen.exclude(client=author.client, user=author.user)
        if clash := next(filter(clashes, unseen), None):
            is_own = clash.user_id == author.user.pk
            who = f"You changed {what} elsewhere" if is_own else f"{clash.user.username} changed {what}"
            raise Stale(f"{who} in the meantime, so this edit was not applied.")

    def steps_of(self, subject: Subject, user: User, status: Status) -> QuerySet[Entry]:
        return self._of(self._entries, subject.pk).filter(user=user, status=status)

    def next_step(self, subject: Subject, user: User, *, backwards: bool) -> int | None:
        """The one that an undo would turn, or a redo."""
        steps = self.steps_of(subject, user, Status.DONE if backwards else Status.UNDONE)
        return steps.order_by("-step" if backwards else "step").values_list("step", flat=True).first()

    def add(
        self, subject: Subject, author: Author, *, undoable: bool, step: int | None = None, **content: Any
    ) -> Entry:
        """Enters the subject's present revision. With a `step` it joins or turns that one."""
        if undoable and not step and self._one_step.rows(subject.pk, author.user.pk, Status.UNDONE.value):
            self.steps_of(subject, author.user, Status.UNDONE).update(status=Status.DROPPED)
        entry = self._entries(
            **{self._owner: subject},
            revision=subject.revision,
            key=author.key,
            client=author.client,
            user=author.user,
            step=step or subject.revision,
            status=Status.DONE if undoable else Status.FIXED,
            **content,
        )
        insert(entry)
        return entry

    def turn(
        self,
        subject: Subject,
        author: Author,
        name: StepName,
        fit: Callable[[int], Callable[[], None]],
        *,
        backwards: bool,
    ) -> Refused | None:
        """Undoes or redoes the user's next step, inside `write_once`.

        `fit` fits the step to the present, and gives the function that stores the result. A step that it
        refuses is passed over from then on, since it would bar the way to all the others.
        """
        verb, step = (
            "undo" if backwards else "redo",
            self.next_step(subject, author.user, backwards=backwards),
        )
        if name is not None and (step is None or self._step_named(subject, name) != step):
            raise Stale(f"That step is not the next to {verb} any more, so nothing was changed.")
        if step is None:
            raise Refused(f"There is nothing to {verb}.")
        entries = self.steps_of(subject, author.user, Status.DONE if backwards else Status.UNDONE)
        try:
            with transaction.atomic():
                store = fit(step)
        except Refused as refusal:
            entries.filter(step=step).update(status=Status.FIXED if backwards else Status.DROPPED)
            return Refused(
                f"Cannot {verb} revision {step}. {refusal} {verb.capitalize()} again to go past it."
            )
        entries.filter(step=step).update(status=Status.UNDONE if backwards else Status.DONE)
        store()
        return None

    def _step_named(self, subject: Subject, name: int | str) -> int | None:
        if isinstance(name, int):
            return name
        return self._of(self._entries, subject.pk).filter(key=name).values_list("step", flat=True).first()


def _outcome_of(refusal: Refused | Stale | None) -> Outcome:
    if refusal is None:
        return Outcome.ACCEPTED
    return Outcome.STALE if isinstance(refusal, Stale) else Outcome.REFUSED
