"""What this app adds to the apps below it, which know nothing of alignments."""

from typing import Any

import orjson
from django.contrib.auth.models import User
from django.db.models import Q
from django.dispatch import receiver

from aligner_app.accounts.signals import user_renamed
from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.models import Edit, Link
from aligner_app.alignments.scheduling import FOLLOW_UP
from aligner_app.jobs.access import UNLISTED_WHEN_DONE, VISIBILITY_RULES
from aligner_app.jobs.bin import JOBS_OF
from aligner_app.projects.models import Bitext


def _of_visible_alignments(user: User) -> Q:
    return Q(alignment=None) | Q(alignment__in=visible_alignments(user).values("pk"))


VISIBILITY_RULES.append(_of_visible_alignments)
UNLISTED_WHEN_DONE.add(FOLLOW_UP)
JOBS_OF[Bitext] = lambda bitext: Q(alignment__bitext=bitext)


@receiver(user_renamed)
def _rename_confirmations(old: str, new: str, **signal: Any) -> None:
    """The history holds names too, and an undo would bring them back."""
    Link.objects.filter(confirmed_by=old).update(confirmed_by=new)
    before, after = (b'"confirmed_by":' + orjson.dumps(name) for name in (old, new))
    for edit_id in list(Edit.objects.values_list("pk", flat=True)):
        edit = Edit.objects.filter(pk=edit_id)
        change = bytes(edit.values_list("change", flat=True).get())
        if before in change:
            change = change.replace(before, after)
            edit.update(change=change, size=len(change))
