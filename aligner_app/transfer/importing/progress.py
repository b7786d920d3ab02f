"""How far an import and its items have come."""

from django.db.models import Case, Count, QuerySet, Value, When

from aligner_app.jobs.models import State
from aligner_app.transfer.models import Import, Item, item_files

STATUSES = ("proposed", "waiting", "aligning", "done", "failed")

_STATUS = Case(
    When(state=Item.State.PROPOSED, then=Value("proposed")),
    When(state=Item.State.WAITING, then=Value("waiting")),
    When(state=Item.State.FAILED, then=Value("failed")),
    When(alignment__revision=0, job__state=State.FAILED, then=Value("failed")),
    When(alignment__bitext__deleted_at__isnull=False, then=Value("done")),
    When(alignment__revision=0, job__state=State.CANCELLED, then=Value("proposed")),
    When(alignment__revision=0, then=Value("aligning")),
    default=Value("done"),
)


def items_of(batch: Import) -> QuerySet[Item]:
    """Each has its `status`. What was stopped is `proposed` again."""
    items = batch.items.annotate(status=_STATUS).select_related("job", "alignment")
    return items.prefetch_related(item_files()).order_by("pk")


def add_counts(batches: list[Import]) -> None:
    """Gives each its `counts` by status."""
    counts = {batch.pk: dict.fromkeys(STATUSES, 0) for batch in batches}
    rows = Item.objects.filter(batch__in=counts).annotate(status=_STATUS).values_list("batch", "status")
    for batch_id, status, count in rows.annotate(count=Count("pk")):
        counts[batch_id][status] = count
    for batch in batches:
        vars(batch)["counts"] = counts[batch.pk]
