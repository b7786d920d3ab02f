"""Makes the file for one alignment, or for a project."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import Case, When

from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import count_within_parts
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import (
    ALIGNMENT_FORMATS,
    ExportFilter,
    OutputFile,
    corpus_part,
    joined_corpus,
    write_alignment,
)
from aligner_app.engine.formats.bundles import UniqueNames, file_stem, gzipped, zipped
from aligner_app.engine.progress import Progress, no_progress
from aligner_app.projects.models import Project
from aligner_app.transfer.exporting.contents import content_of, corpus_content, corpus_notes

Kind = Alignment.Kind

BEST, ALL = "best", "all"
WHICH = (BEST, ALL, *Kind.values)

_MOST_NOTES = 50


@dataclass(frozen=True, slots=True)
class Choices:
    format: str = "xces"
    confirmed_only: bool = False
    two_sided_only: bool = False
    least_confidence: float = 0.0
    gzip: bool | None = None  # None gzips only a project's XCES, as OPUS does
    which: str = BEST  # of each bitext's alignments, for a project
    whole: bool = False  # also what lies outside an alignment's sample

    @property
    def keep(self) -> ExportFilter:
        return ExportFilter(self.confirmed_only, self.two_sided_only, self.least_confidence)


@dataclass(frozen=True, slots=True)
class Selection:
    alignments: list[Alignment]
    notes: list[str]

    @property
    def link_count(self) -> int:
        return sum(alignment.link_count for alignment in self.alignments)


class Entry(NamedTuple):
    """An alignment in a project's export."""

    alignment_id: int
    name: str
    stem: str  # of its files' names; no other entry has it


Part = list[OutputFile]  # what one entry adds
PartWriter = Callable[[Sequence[Entry], Choices], Iterator[Part]]


def alignment_file(alignment: Alignment, choices: Choices) -> OutputFile:
    """A zip where the format has several files."""
    content = content_of(alignment, choices.format, choices.keep, choices.whole)
    stem = file_stem(content.bitext.name if alignment.kind == Kind.MAIN else _full_name(alignment))
    files = write_alignment(
        choices.format,
        content.bitext,
        stem,
        choices.keep,
        count_lines=not content.is_excerpt,
        compressed=bool(choices.gzip),
        list_sentences=content.is_excerpt,
    )
    notes = (*(note for file in files for note in file.notes), *content.notes)
    return (
        replace(files[0], notes=notes) if len(files) == 1 else OutputFile(f"{stem}.zip", zipped(files), notes)
    )


def select(user: User, project: Project, choices: Choices) -> Selection:
    """Only ever from what the user may see. `best` is the gold, else the main alignment, else the oldest."""
    rank = Case(When(kind=Kind.GOLD, then=0), When(kind=Kind.MAIN, then=1), default=2)
    visible = visible_alignments(user).filter(bitext__project=project, revision__gt=0)
    if choices.which not in (BEST, ALL):
        visible = visible.filter(kind=choices.which)
    found = list(visible.select_related("bitext__source", "bitext__target").order_by("bitext", rank, "pk"))
    if choices.which == BEST:
        found = list({alignment.bitext_id: alignment for alignment in reversed(found)}.values())[::-1]
    notes = []
    if absent := project.bitexts.filter(deleted_at=None).count() - len({each.bitext_id for each in found}):
        notes.append(
            f"Bitexts left out, as they have no such alignment yet, or none open to you: {absent:,}."
        )
    if ALIGNMENT_FORMATS[choices.format].needs_times:
        timed = [each for each in found if each.bitext.source.timed and each.bitext.target.timed]
        if len(timed) < len(found):
            notes.append(
                f"Left out, as the format needs times and they have none: {len(found) - len(timed):,}."
            )
        found = timed
    if not found:
        raise Refused(" ".join(["There is nothing to export.", *notes]))
    if not choices.whole:
        count_within_parts(found)
    return Selection(found, notes + corpus_notes(found, choices.format, choices.keep, choices.whole))


def parts_of(entries: Sequence[Entry], choices: Choices) -> Iterator[Part]:
    for alignment_id, name, stem in entries:
        aligned = replace(corpus_content(alignment_id, choices.format, choices.whole), name=name)
        yield corpus_part(choices.format, aligned, stem, choices.keep, gzip_xces=choices.gzip is not False)


def project_files(
    project: Project,
    selection: Selection,
    choices: Choices,
    progress: Progress = no_progress,
    write_parts: PartWriter = parts_of,
) -> Iterator[OutputFile]:
    """One bitext at a time. What a format could not hold is added to the selection's notes."""
    entries = _entries(selection)

    def parts() -> Iterator[Part]:
        for done, part in enumerate(write_parts(entries, choices), 1):
            progress(done / len(entries), f"Writing {done:,} of {len(entries):,}")
            yield part

    for file in joined_corpus(choices.format, parts(), project.name):
        if len(selection.notes) < _MOST_NOTES:
            selection.notes.extend(f"{file.name}: {note}" for note in file.notes)
        yield gzipped(file) if choices.gzip and not file.name.endswith(".gz") else file


def _entries(selection: Selection) -> list[Entry]:
    counts, stems = Counter(alignment.bitext_id for alignment in selection.alignments), UniqueNames()
    entries = []
    for alignment in selection.alignments:
        name = _full_name(alignment) if counts[alignment.bitext_id] > 1 else alignment.bitext.name
        entries.append(Entry(alignment.pk, name, stems.claim(file_stem(name))))
    return entries


def _full_name(alignment: Alignment) -> str:
    return f"{alignment.bitext.name} - {alignment.name}"
