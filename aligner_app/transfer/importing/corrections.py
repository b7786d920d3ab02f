"""What users change in an import: before it is started, and afterwards where a pair has failed."""

import posixpath
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from django.db.models import F, Q, QuerySet

from aligner_app.engine.errors import Refused
from aligner_app.projects.models import NAME_LENGTH
from aligner_app.projects.services import suggested_name
from aligner_app.transfer import storage
from aligner_app.transfer.importing import staging
from aligner_app.transfer.importing.pairing import propose_soon
from aligner_app.transfer.models import Import, Item, Part, StagedFile

OPEN = (Item.State.PROPOSED, Item.State.FAILED)
TAKEN_OUT = "it was taken out of its pair"


def set_options(batch: Import, file: StagedFile, changes: Mapping[str, Any], for_alike: bool = False) -> None:
    """None goes back to what is detected. `for_alike`: also in files of the same ending and language."""
    with staging.locked(batch):
        files = alike(file) if for_alike else batch.files.filter(pk=file.pk)
        by_options = defaultdict(list)
        for pk, options in files.values_list("pk", "options"):
            by_options[tuple(options.items())].append(pk)
        for earlier, ids in by_options.items():
            merged = {**dict(earlier), **changes}
            kept = {name: value for name, value in merged.items() if value is not None}
            batch.files.filter(pk__in=ids).update(options=kept)
        # A file that was alone may now find its partner, and one taken for an alignment may now be a text.
        formats = set(file.parts.values_list("item__format", flat=True))
        may_move = not formats or ("" not in formats and "format" in changes)
        if sorts := may_move and batch.state != Import.State.STARTED:
            batch.items.filter(parts__file=file).update(corrected=False)
            staging.mark_unsorted(batch)
    if sorts:
        propose_soon(batch)


def alike(file: StagedFile) -> QuerySet[StagedFile]:
    ending = posixpath.splitext(file.name)[1]
    return StagedFile.objects.filter(
        batch=file.batch_id, language=file.language, name__iendswith=ending
    ).exclude(content="")


def replace_content(batch: Import, file: StagedFile, dropped: staging.Dropped) -> None:
    """Another file takes this one's place, name and pair."""
    staging.check_room(batch, [dropped.content.size], instead_of=file)
    new = staging.new_file(batch, file.name, dropped.content)
    with staging.removing_on_failure([new]), staging.locked(batch):
        if file.parts.exclude(item__excerpt="").filter(position=0).exists():
            raise Refused("The alignment file of a corpus cannot be replaced. Import the new one by itself.")
        batch.files.filter(pk=file.pk).update(content=new.content.name, size=new.size, options={})
    storage.remove([file.content.name])


def remove_file(batch: Import, file: StagedFile) -> None:
    with staging.locked(batch):
        staging.mark_unsorted(batch)
        batch.items.filter(parts__file=file).delete()
        file.delete()
    storage.remove([file.content.name])
    propose_soon(batch)


def choose_source_language(batch: Import, language: str) -> None:
    """All pairs are made anew, corrected ones too."""
    with staging.locked(batch):
        staging.mark_unsorted(batch)
        batch.items.filter(format="").update(corrected=False)
        batch.source_language = language
    propose_soon(batch)


def swap_all(batch: Import) -> None:
    with _changing(batch):
        items = batch.items.filter(state__in=OPEN)
        Part.objects.filter(item__in=items.filter(format="")).update(position=1 - F("position"))
        items.exclude(format="").update(swapped=Q(swapped=False))
        items.update(corrected=True)


def add_item(batch: Import, files: Sequence[int], format: str = "", name: str = "") -> Item:
    with _changing(batch):
        item = batch.items.create(format=format, name=name, corrected=True)
        _set_files(item, files)
    return item


def change_item(batch: Import, item: Item, changes: Mapping[str, Any]) -> None:
    with _changing(batch):
        item = _still_open(item)
        for name in ("name", "format", "swapped", "languages"):
            setattr(item, name, changes.get(name, getattr(item, name)))
        if item.excerpt and item.format != "xces":
            raise Refused("A part of an XCES corpus can only be read as XCES.")
        item.corrected = True
        _set_files(item, changes.get("files") or [file.pk for file in item.files()])


def remove_item(batch: Import, item: Item) -> None:
    """Its files stay in the import, to be paired otherwise."""
    with _changing(batch):
        batch.files.filter(parts__item=item).update(reason=TAKEN_OUT)
        _still_open(item).delete()
    storage.remove([item.excerpt.name])


@contextmanager
def _changing(batch: Import) -> Iterator[None]:
    with staging.locked(batch):
        if batch.state == Import.State.SORTING:
            raise Refused("The files are still being sorted.")
        yield


def _still_open(item: Item) -> Item:
    if current := Item.objects.filter(pk=item.pk, state__in=OPEN).first():
        return current
    raise Refused("This has been imported, or is about to be, so it can no longer be changed here.")


def _set_files(item: Item, ids: Sequence[int]) -> None:
    known = item.batch.files.exclude(content="").in_bulk(ids)
    if len(known) != len(ids):
        raise Refused("Choose different files from those that wait in this import.")
    if item.format in ("", "moses") and len(ids) != 2:
        raise Refused("A pair is two files.")
    item.batch.files.filter(parts__item=item).update(reason=TAKEN_OUT)
    item.parts.all().delete()
    Part.objects.bulk_create(Part(item=item, file_id=pk, position=at) for at, pk in enumerate(ids))
    if not item.name and not item.format:
        item.name = suggested_name(known[ids[0]].name, known[ids[1]].name)[:NAME_LENGTH]
    item.save()
