"""Brings two alignment files to common terms and compares them, for `anchorline evaluate`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from aligner_app.engine.bitext import Document, Link
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import InputError, Refused
from aligner_app.engine.evaluation import Agreement, BlockSums, Scores, agreement, mistakes, score_blocks
from aligner_app.engine.formats.alignments import (
    ALIGNMENT_FORMATS,
    by_position,
    carry_over,
    read_alignments,
    read_numbered,
    side_text,
    sort_files,
)

from .alignment_input import alignment_files
from .console import warn

Documents = tuple[Document, Document]


class ShownMistake(NamedTuple):
    kind: str
    link: str
    others: list[str]


@dataclass(slots=True)
class Comparison:
    scores: Scores = field(default_factory=Scores)
    agreement: Agreement | None = None  # None where the files were compared by text
    mistakes: list[ShownMistake] = field(default_factory=list)
    sums: BlockSums = field(default_factory=BlockSums)


@dataclass(slots=True)
class _Loaded:
    name: str
    numbered: list[Link] | None  # a beads or ladder file's links, as they stand
    bitexts: list[AlignedBitext]
    has_sentences: bool
    marks_checked: bool = False


def compare(gold_path: Path, test_path: Path, documents: Documents | None, by_text: bool) -> Comparison:
    gold, test = _loaded(gold_path, documents), _loaded(test_path, documents)
    _warn_of_unchecked(gold)
    if gold.numbered is not None and test.numbered is not None and not documents:
        if by_text:
            raise Refused("These files hold only numbers; to compare by text, give --source and --target.")
        return _by_links(gold.numbered, test.numbered, None)
    for bare, other in ((gold, test), (test, gold)):
        if bare.numbered is not None:
            own = documents or _documents_of(other, bare)
            bare.bitexts = [AlignedBitext(*own, by_position(bare.numbered, *own, bare.name))]
    if len(gold.bitexts) != len(test.bitexts):
        counts = f"{gold.name} holds {len(gold.bitexts)} bitexts and {test.name} {len(test.bitexts)}"
        raise Refused(f"{counts}; they are compared in order, so they need the same number.")
    pairs = list(zip(gold.bitexts, test.bitexts, strict=True))
    if gold.has_sentences and test.has_sentences and not by_text:
        try:
            return _summed([_on_gold_sentences(*pair) for pair in pairs])
        except Refused as refusal:
            warn(f"{refusal} So the files are compared by text.")
    return _summed([_by_text(*pair) for pair in pairs])


def _loaded(path: Path, documents: Documents | None) -> _Loaded:
    files = alignment_files(path)
    name, data = next(iter(files.items()))
    if (numbered := read_numbered(data, name)) is not None:
        return _Loaded(name, numbered, [], has_sentences=True)
    bitexts = read_alignments(files, *documents) if documents else read_alignments(files)
    for note in (note for bitext in bitexts for note in bitext.notes):
        warn(f"{name}: {note}")
    formats = [ALIGNMENT_FORMATS[found.format] for found in sort_files(files).alignments]
    has_sentences = bool(formats) and all(each.keeps_sentences or each.numbered for each in formats)
    return _Loaded(
        name, None, bitexts, has_sentences or bool(documents), any(each.marks_checked for each in formats)
    )


def _warn_of_unchecked(gold: _Loaded) -> None:
    """Other people's gold files mark nothing, so only one that shows a machine's hand is doubted."""
    links = [link for bitext in gold.bitexts for link in bitext.links]
    checked = sum(link.confirmed for link in links)
    is_marked = checked or any("origin" in link.extra or link.confidence is not None for link in links)
    if gold.marks_checked and is_marked and checked < len(links):
        warn(f"{gold.name}: only {checked:,} of its {len(links):,} links are marked as checked by a person")


def _documents_of(other: _Loaded, bare: _Loaded) -> Documents:
    if not other.has_sentences or len(other.bitexts) != 1:
        raise InputError(
            bare.name, "it holds only sentence numbers; give their texts by --source and --target"
        )
    return other.bitexts[0].source, other.bitexts[0].target


def _on_gold_sentences(gold: AlignedBitext, test: AlignedBitext) -> Comparison:
    if test.source is not gold.source or test.target is not gold.target:
        test = carry_over(test, gold.source, gold.target)
    return _by_links(gold.links, test.links, (gold.source, gold.target))


def _by_links(gold: Sequence[Link], test: Sequence[Link], documents: Documents | None) -> Comparison:
    def shown(link: Link) -> str:
        texts = [
            side_text(document, side) for document, side in zip(documents or (), link.sides, strict=False)
        ]
        return f"{list(link.source)}:{list(link.target)} {' ↔ '.join(texts)}".strip()

    found = [
        ShownMistake(kind, shown(link), list(map(shown, others)))
        for kind, link, others in mistakes(gold, test)
    ]
    sums = BlockSums.of(score_blocks(gold, test))
    return Comparison(sums.scores, agreement(gold, test), found, sums)


def _by_text(gold: AlignedBitext, test: AlignedBitext) -> Comparison:
    from aligner_app.engine.evaluation.text_pairs import score_text_blocks

    gold_pairs, test_pairs = (
        [(side_text(each.source, link.source), side_text(each.target, link.target)) for link in each.links]
        for each in (gold, test)
    )
    blocks, found = score_text_blocks(gold_pairs, test_pairs)
    if not any(block.correct for block in blocks):
        turned, turned_found = score_text_blocks(gold_pairs, [pair[::-1] for pair in test_pairs])
        if any(block.correct for block in turned):
            warn("the test has source and target the other way round, so they were swapped")
            blocks, found = turned, turned_found
    shown = [
        ShownMistake(kind, " ↔ ".join(pair), [" ↔ ".join(each) for each in rest])
        for kind, pair, rest in found
    ]
    sums = BlockSums.of(blocks)
    return Comparison(sums.scores, None, shown, sums)


def _summed(comparisons: Sequence[Comparison]) -> Comparison:
    agreements = [each.agreement for each in comparisons if each.agreement]
    return Comparison(
        sum((each.scores for each in comparisons), Scores()),
        sum(agreements, Agreement()) if agreements else None,
        [mistake for each in comparisons for mistake in each.mistakes],
        sum((each.sums for each in comparisons), BlockSums()),
    )
