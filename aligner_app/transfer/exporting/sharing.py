"""Lets idle batch workers help with a large export.

The job writes its shares from the first on. Messages ask other workers to write them from the last
back, into the export's folder. The job takes what it finds there and waits for nobody, so a lost
message or helper costs only time.
"""

from base64 import b64decode, b64encode
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import orjson
from django.core.exceptions import ObjectDoesNotExist
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from aligner_app.engine.errors import AnchorlineError
from aligner_app.engine.formats.alignments import OutputFile
from aligner_app.jobs.models import Queue, State
from aligner_app.jobs.services import send_message
from aligner_app.transfer import storage
from aligner_app.transfer.exporting.files import Choices, Entry, Part, parts_of
from aligner_app.transfer.models import Export

HELP_TASK = "anchorline.help_export"

ENTRIES_A_SHARE = 20
MOST_HELPERS = 8  # a helper's message queues its successor, so other jobs wait behind this many at most

_PLAN = "plan"


@dataclass(frozen=True, slots=True)
class SharedExport:
    export: Export
    attempt: int  # of its job; a later attempt may select other alignments, and must see later edits

    def parts(self, entries: Sequence[Entry], choices: Choices) -> Iterator[Part]:
        shares = [entries[at : at + ENTRIES_A_SHARE] for at in range(0, len(entries), ENTRIES_A_SHARE)]
        if len(shares) > 1:
            self._put(_PLAN, [list(map(tuple, share)) for share in shares])
        for number in range(len(shares))[: -MOST_HELPERS - 1 : -1]:
            self._ask_for(number)
        for number, share in enumerate(shares):
            if written := self._get(number):
                storage.remove([self._path(number)])
                yield from map(_unpacked, written)
            else:
                yield from parts_of(share, choices)
        storage.remove([self._path(_PLAN)])

    def write_share(self, number: int, share_done: float) -> None:
        shares = self._get(_PLAN)
        if not shares or number * ENTRIES_A_SHARE <= share_done * sum(map(len, shares)):
            return  # the job has come this far itself
        parts = parts_of([Entry(*entry) for entry in shares[number]], Choices(**self.export.choices))
        self._put(number, list(map(_packed, parts)))
        self._ask_for(number - MOST_HELPERS)

    def _ask_for(self, number: int) -> None:
        if number > 0:
            send_message(HELP_TASK, self.export.pk, Queue.BATCH, self.attempt, number)

    def _path(self, name: int | str) -> str:
        return storage.path_in(self.export, f"{self.attempt}-{name}")

    def _put(self, name: int | str, content: list[Any]) -> None:
        default_storage.save(self._path(name), ContentFile(orjson.dumps(content)))

    def _get(self, name: int | str) -> Any:
        """None while it is missing or only half written."""
        with (
            suppress(FileNotFoundError, orjson.JSONDecodeError),
            default_storage.open(self._path(name)) as stream,
        ):
            return orjson.loads(stream.read())


def help_with(export_id: int, attempt: int, number: int) -> None:
    under_way = Export.objects.filter(pk=export_id, job__state=State.RUNNING, job__attempt=attempt)
    if (export := under_way.select_related("job").first()) and export.job:
        # The job meets the same refusal, and tells its user.
        with suppress(AnchorlineError, ObjectDoesNotExist):
            SharedExport(export, attempt).write_share(number, export.job.progress)


def _packed(part: Part) -> list[Any]:
    return [(file.name, b64encode(file.content).decode(), file.notes) for file in part]


def _unpacked(files: list[Any]) -> Part:
    return [OutputFile(name, b64decode(content), tuple(notes)) for name, content, notes in files]
