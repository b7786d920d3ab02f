"""Unpacks an import's archives, finds its alignment files, and pairs the other files."""

import posixpath
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from aligner_app.common.compiled import insert
from aligner_app.common.errors import TooLarge
from aligner_app.engine.errors import InputError
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, FoundAlignment, sort_files
from aligner_app.engine.formats.containers import is_zip, zip_paths
from aligner_app.engine.formats.exchange.file_set import FileSet, unpacked
from aligner_app.engine.formats.limits import MEGABYTE
from aligner_app.engine.formats.pairing import language_in_name, pair_files
from aligner_app.engine.progress import Progress, no_progress
from aligner_app.jobs.models import State
from aligner_app.jobs.services import start_job
from aligner_app.projects.models import NAME_LENGTH
from aligner_app.projects.services import default_project, suggested_name
from aligner_app.transfer import storage
from aligner_app.transfer.importing import corpus, staging
from aligner_app.transfer.importing.staged_files import document_of
from aligner_app.transfer.models import Import, Item, Part, StagedFile

SORT = "sort-files"

# What a web request sorts by itself.
QUICK_FILES = 12
QUICK_BYTES = 4 * MEGABYTE

Files = Mapping[str, StagedFile]


@dataclass
class Proposal:
    items: list[tuple[Item, list[StagedFile]]] = field(default_factory=list)
    languages: set[str] = field(default_factory=set)

    def add(self, files: list[StagedFile], name: str = "", **fields: str) -> None:
        self.items.append((Item(name=name[:NAME_LENGTH], **fields), files))


def propose_soon(batch: Import) -> None:
    """A few files at once, many in a job."""
    if _is_quick(batch):
        propose_items(batch)
        return
    with staging.locked(batch):
        if batch.state == Import.State.SORTING and not (batch.job and batch.job.state == State.QUEUED):
            batch.project = batch.project or default_project(batch.user)
            title, arguments = "Sort the dropped files", {"import": batch.pk}
            batch.job = start_job(SORT, title, batch.project.pk, batch.user, arguments=arguments)


def propose_items(
    batch: Import, progress: Progress = no_progress, options: Mapping[str, Any] | None = None
) -> None:
    """Proposes items for all files but those of corrected items, and again if files arrive meanwhile.

    `options` are corrections for every file, those in archives too.
    """
    while batch.state == Import.State.SORTING:
        version = batch.version
        progress(0.05, "Unpacking")
        for file in batch.files.filter(may_be_archive=True).order_by("pk"):
            _unpack(batch, file)
        if options:
            batch.files.update(options=dict(options))
        _settle_what_stays(batch)
        free = batch.files.exclude(parts__item__corrected=True).order_by("pk")
        files = {file.name: file for file in free}
        proposal = _propose(batch, files, progress)
        stale = [item.excerpt.name for item, _ in proposal.items]
        with staging.locked(batch):
            if (batch.version, batch.state) == (version, Import.State.SORTING):
                stale = _adopt(batch, files, proposal)
        storage.remove(stale)


def _settle_what_stays(batch: Import) -> None:
    """An alignment that lacks documents looks for them again. What shares a corrected item's file stays."""
    needy = [name for name, each in ALIGNMENT_FORMATS.items() if each.numbered or each.keeps_sentences]
    batch.items.filter(format__in=needy).exclude(parts__position=2).update(corrected=False)
    held = batch.files.filter(parts__item__corrected=True).values("pk")
    while batch.items.filter(corrected=False, parts__file__in=held).update(corrected=True):
        pass


def _is_quick(batch: Import) -> bool:
    files = list(batch.files.all()[: QUICK_FILES + 1])
    if len(files) > QUICK_FILES or sum(file.size for file in files) > QUICK_BYTES:
        return False
    count = len(files)
    for file in files:
        if file.name.lower().endswith(".zip"):
            with suppress(InputError):
                paths = zip_paths(storage.content_of(file.content, file.name), file.name)
                count += len(paths) + QUICK_FILES * any(path.lower().endswith(".zip") for path in paths)
    return count <= QUICK_FILES


def _unpack(batch: Import, archive: StagedFile) -> None:
    """Its files go into a folder named after it. One that cannot be unpacked stays, with the reason."""
    data = storage.content_of(archive.content, archive.name)
    if not is_zip(data):
        return
    try:
        members = unpacked({archive.name: data})
        if members == {archive.name: data}:
            return  # a DOCX, an EPUB or a workbook
        if not members:
            raise InputError(archive.name, "the zip archive holds no files")
        staging.check_room(batch, [len(content) for content in members.values()], instead_of=archive)
    except (InputError, TooLarge) as error:
        reason = error.cause if isinstance(error, InputError) else str(error)
        batch.files.filter(pk=archive.pk).update(may_be_archive=False, content="", size=0, reason=reason)
        storage.remove([archive.content.name])
        return
    folder = posixpath.splitext(archive.name)[0]
    files = [staging.new_file(batch, f"{folder}/{name}", content) for name, content in members.items()]
    with staging.removing_on_failure(files), staging.locked(batch):
        if is_first := batch.files.filter(pk=archive.pk).delete()[0]:
            staging.save_files(batch, files)
    storage.remove(file.content.name for file in ([archive] if is_first else files))


def _propose(batch: Import, files: Files, progress: Progress) -> Proposal:
    progress(0.3, "Recognising the files")
    present = {name: file for name, file in files.items() if file.content}
    # A file whose format the user has chosen is a document, whatever it looks like.
    open_to_doubt = {
        name: storage.content_of(file.content, name)
        for name, file in present.items()
        if not file.options.get("format")
    }
    found = sort_files(_without_archives(open_to_doubt)).alignments
    proposal, file_set = (
        Proposal(),
        FileSet({name: open_to_doubt[name] for each in found for name in _names(each)}),
    )
    for alignment in found:
        _propose_alignment(batch, alignment, present, file_set, proposal)
    progress(0.8, "Pairing")
    used = {name for alignment in found for name in _names(alignment)}
    documents = {name: file for name, file in present.items() if name not in used}
    _propose_pairs(batch, documents, proposal, progress)
    return proposal


def _without_archives(contents: dict[str, bytes]) -> dict[str, bytes]:
    """Zips that lie deeper than unpacking goes, and damaged ones, are left for the reader to refuse."""

    def is_document(name: str, data: bytes) -> bool:
        with suppress(InputError):
            return not is_zip(data) or unpacked({name: data}) == {name: data}
        return False

    return {name: data for name, data in contents.items() if is_document(name, data)}


def _names(alignment: FoundAlignment) -> Iterator[str]:
    yield alignment.name
    yield from alignment.uses


def _propose_alignment(
    batch: Import, alignment: FoundAlignment, files: Files, file_set: FileSet, proposal: Proposal
) -> None:
    known = len(proposal.items)
    if alignment.format == "xces":
        for title, uses, content in corpus.excerpts(alignment.name, file_set):
            parts = [files[name] for name in (alignment.name, *uses)]
            proposal.add(parts, title, format="xces", excerpt=storage.put(batch, content))
    if len(proposal.items) == known:
        proposal.add([files[name] for name in _names(alignment)], format=alignment.format)


def _propose_pairs(batch: Import, files: Files, proposal: Proposal, progress: Progress) -> None:
    def detect(name: str) -> str:
        progress(0.8, "Pairing")
        return document_of(files[name]).language

    for file in files.values():
        file.language = ""
    source_language = batch.source_language or None
    if len(files) == 2 and not proposal.items:
        _propose_only_pair(batch, files, proposal)
        return
    pairing = pair_files(files, detect, source_language)
    for pair in pairing.pairs:
        source, target = files[pair.source], files[pair.target]
        source.language, target.language = pair.source_language, pair.target_language
        proposal.add([source, target], pair.name)
        proposal.languages |= {pair.source_language, pair.target_language}
    for leftover in pairing.leftovers:
        files[leftover.name].reason = leftover.reason


def _propose_only_pair(batch: Import, files: Files, proposal: Proposal) -> None:
    """Two files belong together whatever they are called, even while one of them cannot be read."""
    pair = list(files.values())
    stated = [language_in_name(file.name) for file in pair]
    # One name may end in a language's code by chance.
    if all(stated) and stated[0] != stated[1]:
        for file, language in zip(pair, stated, strict=True):
            file.language = language or ""
        if stated[1] == (batch.source_language or "en") and not batch.in_given_order:
            pair.reverse()
    by_name = pair_files(files).pairs if all(stated) else []
    is_titled = by_name and by_name[0].name != f"{by_name[0].source_language}-{by_name[0].target_language}"
    proposal.add(pair, by_name[0].name if is_titled else suggested_name(pair[0].name, pair[1].name))


def _adopt(batch: Import, files: Files, proposal: Proposal) -> list[str | None]:
    """Gives the stored excerpts of the items that it replaces."""
    earlier = batch.items.filter(corrected=False)
    stale: list[str | None] = list(earlier.values_list("excerpt", flat=True))
    earlier.delete()
    for item, _ in proposal.items:
        item.batch = batch
        insert(item)  # `bulk_create` would leave it without an id on an older SQLite
    Part.objects.bulk_create(
        Part(item=item, file=file, position=position)
        for item, parts in proposal.items
        for position, file in enumerate(parts)
    )
    _save_findings(batch, files)
    batch.state, batch.languages = Import.State.DRAFT, sorted(proposal.languages)
    return stale


def _save_findings(batch: Import, files: Files) -> None:
    """One query for each language and reason: `bulk_update` would hold the lock for a second."""
    alike: dict[tuple[str, str], list[int]] = {}
    for file in files.values():
        alike.setdefault((file.language, file.reason), []).append(file.pk)
    for (language, reason), ids in alike.items():
        batch.files.filter(pk__in=ids).update(language=language, reason=reason, may_be_archive=False)
