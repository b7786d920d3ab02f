"""What an export holds of an alignment, and what its user should know about that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from aligner_app.alignments.checks import check_ready
from aligner_app.alignments.loading import load_with_sample
from aligner_app.alignments.models import Alignment
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, ExportFilter

_WITHOUT_LINKS = "retimed"


@dataclass(frozen=True, slots=True)
class Content:
    bitext: AlignedBitext
    notes: list[str]
    is_excerpt: bool = False  # its sentences are not those of the uploaded files


def content_of(alignment: Alignment, format: str, keep: ExportFilter, whole: bool) -> Content:
    """For an export of this alignment alone."""
    check_ready(alignment)
    aligned, sample = load_with_sample(alignment.pk)
    if format == _WITHOUT_LINKS:
        return Content(aligned, [])
    notes, is_excerpt = [], False
    if sample is not None and whole:
        notes.append(_beyond_sample(format))
    elif sample is not None:
        notes.append(f"It holds the sample alone: {len(sample):,} of {len(aligned.links):,} links.")
        # Beads may skip sentences, so they can go on counting those of the uploaded files.
        is_excerpt = format != "beads"
        aligned = aligned.excerpt(sample) if is_excerpt else replace(aligned, links=sample)
    kept = [link for link in aligned.links if keep.keeps(link)]
    if not kept:
        notes.append("No link passes the filters, so the file holds none.")
    if alignment.kind == Alignment.Kind.GOLD:
        notes += ["This gold is not finished."] * (not alignment.finished_at)
        notes += _unchecked(sum(link.confirmed for link in kept), len(kept), format)
    return Content(aligned, notes, is_excerpt)


def corpus_content(alignment_id: int, format: str, whole: bool) -> AlignedBitext:
    aligned, sample = load_with_sample(alignment_id)
    return aligned if sample is None or whole or format == _WITHOUT_LINKS else aligned.excerpt(sample)


def corpus_notes(alignments: Sequence[Alignment], format: str, keep: ExportFilter, whole: bool) -> list[str]:
    """The alignments' counts are those of what is exported, before any filter."""
    if format == _WITHOUT_LINKS:
        return []
    notes, golds = [], [one for one in alignments if one.kind == Alignment.Kind.GOLD]
    if sampled := sum(one.parts is not None for one in alignments):
        notes.append(
            _beyond_sample(format) if whole else f"Alignments that hold their sample alone: {sampled:,}."
        )
    if drafts := sum(not gold.finished_at for gold in golds):
        notes.append(f"Gold alignments that are included although they are not finished: {drafts:,}.")
    if not keep.confirmed_only:
        checked, links = sum(gold.confirmed_count for gold in golds), sum(gold.link_count for gold in golds)
        notes += _unchecked(checked, links, format)
    return notes


def _beyond_sample(format: str) -> str:
    return f"It also holds the links outside the sample, which nobody was asked to check. {_marking(format)}"


def _unchecked(checked: int, links: int, format: str) -> list[str]:
    return [f"A person has checked {checked:,} of the gold's {links:,} links. {_marking(format)}"] * (
        checked < links
    )


def _marking(format: str) -> str:
    if ALIGNMENT_FORMATS[format].marks_checked:
        return "The file marks which are checked."
    return "This format cannot mark which are checked; XCES, TMX and CSV can."
