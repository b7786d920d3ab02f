"""Makes the file for one alignment, or for a project."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from django.contrib.auth.models import User
from django.db.models import Case, When

from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.checks import check_ready
from aligner_app.alignments.loading import load_aligned
from aligner_app.alignments.models import Alignment
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import (
    ALIGNMENT_FORMATS,
    ExportFilter,
    OutputFile,
    write_alignment,
    write_corpus,
)
from aligner_app.engine.formats.bundles import file_stem, gzipped, zipped
from aligner_app.engine.progress import Progress, no_progress
from aligner_app.projects.models import Project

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
    gzip: bool = False
    which: str = BEST  # of each bitext's alignments, for a project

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


def alignment_file(alignment: Alignment, choices: Choices) -> OutputFile:
    """A zip where the format has several files."""
    check_ready(alignment)
    aligned, _ = load_aligned(alignment.pk)
    stem = file_stem(aligned.name if alignment.kind == Kind.MAIN else _full_name(alignment))
    files = write_alignment(
        choices.format, aligned, stem, choices.keep, count_lines=True, compressed=choices.gzip
    )
    notes = tuple(note for file in files for note in file.notes)
    if not any(map(choices.keep.keeps, aligned.links)):
        notes += ("No link passes the filters, so the file holds none.",)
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
    if drafts := sum(each.kind == Kind.GOLD and not each.finished_at for each in found):
        notes.append(f"Gold alignments that are included although they are not finished: {drafts:,}.")
    return Selection(found, notes)


def project_files(
    project: Project, selection: Selection, choices: Choices, progress: Progress = no_progress
) -> Iterator[OutputFile]:
    """One bitext at a time. What a format could not hold is added to the selection's notes."""
    counts = Counter(alignment.bitext_id for alignment in selection.alignments)

    def bitexts() -> Iterator[AlignedBitext]:
        for done, alignment in enumerate(selection.alignments):
            progress(
                done / len(selection.alignments), f"Writing {done + 1:,} of {len(selection.alignments):,}"
            )
            aligned, _ = load_aligned(alignment.pk)
            yield replace(aligned, name=_full_name(alignment)) if counts[alignment.bitext_id] > 1 else aligned

    for file in write_corpus(choices.format, bitexts(), project.name, choices.keep):
        if len(selection.notes) < _MOST_NOTES:
            selection.notes.extend(f"{file.name}: {note}" for note in file.notes)
        yield gzipped(file) if choices.gzip and not file.name.endswith(".gz") else file


def project_file(
    project: Project, selection: Selection, choices: Choices, progress: Progress = no_progress
) -> OutputFile:
    content = zipped(project_files(project, selection, choices, progress))
    return OutputFile(f"{file_stem(project.name)}.{choices.format}.zip", content, tuple(selection.notes))


def _full_name(alignment: Alignment) -> str:
    return f"{alignment.bitext.name} - {alignment.name}"
