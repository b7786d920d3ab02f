"""`anchorline.evaluate`: brings two alignments to common terms, and compares them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import InputError, Refused
from aligner_app.engine.evaluation import (
    Agreement,
    BlockSums,
    Figures,
    Scores,
    agreement,
    mistakes,
    score_blocks,
)
from aligner_app.engine.formats.alignments import by_position, carry_over, side_text

from .alignment import Alignment, Origin
from .documents import FilePath, Side
from .loading import Documents, given_documents, load_all
from .notices import Collector, OnWarning, python_warning


class ShownMistake(NamedTuple):
    kind: str
    link: str
    others: list[str]


@dataclass(slots=True)
class Evaluation:
    scores: Scores = field(default_factory=Scores)  # the counts of correct, partial, wrong and missed links
    agreement: Agreement | None = None  # None where the files were compared by text
    mistakes: list[ShownMistake] = field(default_factory=list, repr=False)
    # `intervals.strict.f1` is that figure's 95% interval.
    intervals: BlockSums = field(default_factory=BlockSums, repr=False)
    warnings: list[str] = field(default_factory=list)

    @property
    def strict(self) -> Figures:
        return self.scores.strict

    @property
    def lax(self) -> Figures:
        return self.scores.lax


def evaluate(
    gold: Alignment | FilePath,
    test: Alignment | FilePath,
    *,
    source: Side | None = None,
    target: Side | None = None,
    lines: bool = False,
    encoding: str | None = None,
    by_text: bool = False,
    on_warning: OnWarning | None = None,
) -> Evaluation:
    """Scores `test` against `gold`. Files with several bitexts are compared in order, and summed."""
    warn = Collector(on_warning)
    documents = given_documents(source, target, lines, encoding, warn)
    return replace(compare(gold, test, documents, by_text, warn), warnings=warn.messages)


def compare(
    gold_path: Alignment | FilePath,
    test_path: Alignment | FilePath,
    documents: Documents | None,
    by_text: bool,
    warn: OnWarning = python_warning,
) -> Evaluation:
    gold, test = _side(gold_path, documents, warn), _side(test_path, documents, warn)
    _warn_of_unchecked(gold, warn)
    if not gold.has_documents and not test.has_documents:
        if by_text:
            raise Refused("These files hold only numbers; to compare by text, give --source and --target.")
        return _by_links(gold.bitexts[0].links, test.bitexts[0].links, None)
    gold, test = _placed(gold, test), _placed(test, gold)
    if len(gold.bitexts) != len(test.bitexts):
        counts = f"{gold.name} holds {len(gold.bitexts)} bitexts and {test.name} {len(test.bitexts)}"
        raise Refused(f"{counts}; they are compared in order, so they need the same number.")
    pairs = list(zip(gold.bitexts, test.bitexts, strict=True))
    if gold.has_sentences and test.has_sentences and not by_text:
        try:
            return _summed([_on_gold_sentences(*pair) for pair in pairs])
        except Refused as refusal:
            warn(f"{refusal} So the files are compared by text.")
    return _summed([_by_text(*pair, warn) for pair in pairs])


class _Compared(NamedTuple):
    name: str
    bitexts: list[AlignedBitext]
    has_documents: bool
    has_sentences: bool
    marks_checked: bool


def _side(given: Alignment | FilePath, documents: Documents | None, warn: OnWarning) -> _Compared:
    if isinstance(given, Alignment):
        name, alignments = given.name, [given]
    else:
        source, target = [replace(document, notes=[]) for document in documents or ()] or (None, None)
        name, alignments = Path(given).as_posix(), load_all(given, source, target, on_warning=warn)
    bitexts = [replace(each._bitext, links=each._kept) for each in alignments]
    origin = alignments[0]._origin if alignments else Origin()
    side = _Compared(name, bitexts, origin.has_documents, origin.has_sentences, origin.marks_checked)
    return _on(documents, side) if documents and not side.has_documents else side


def _placed(side: _Compared, other: _Compared) -> _Compared:
    """Bare numbers count the other alignment's sentences."""
    if side.has_documents:
        return side
    if not other.has_sentences or len(other.bitexts) != 1:
        raise InputError(
            side.name, "it holds only sentence numbers; give their texts by --source and --target"
        )
    return _on((other.bitexts[0].source, other.bitexts[0].target), side)


def _on(documents: Documents, side: _Compared) -> _Compared:
    links = by_position(side.bitexts[0].links, *documents, side.name)
    return side._replace(bitexts=[AlignedBitext(*documents, links)], has_documents=True)


def _warn_of_unchecked(gold: _Compared, warn: OnWarning) -> None:
    """Other people's gold files mark nothing, so only one that shows a machine's work is doubted."""
    links = [link for bitext in gold.bitexts for link in bitext.links]
    checked = sum(link.confirmed for link in links)
    is_marked = checked or any("origin" in link.extra or link.confidence is not None for link in links)
    if gold.marks_checked and is_marked and checked < len(links):
        warn(f"{gold.name}: only {checked:,} of its {len(links):,} links are marked as checked by a person")


def _on_gold_sentences(gold: AlignedBitext, test: AlignedBitext) -> Evaluation:
    if (
        test.source.sentences is not gold.source.sentences
        or test.target.sentences is not gold.target.sentences
    ):
        test = carry_over(test, gold.source, gold.target)
    return _by_links(gold.links, test.links, (gold.source, gold.target))


def _by_links(gold: Sequence[Link], test: Sequence[Link], documents: Documents | None) -> Evaluation:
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
    return Evaluation(sums.scores, agreement(gold, test), found, sums)


def _by_text(gold: AlignedBitext, test: AlignedBitext, warn: OnWarning) -> Evaluation:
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
    return Evaluation(sums.scores, None, shown, sums)


def _summed(comparisons: Sequence[Evaluation]) -> Evaluation:
    agreements = [each.agreement for each in comparisons if each.agreement]
    return Evaluation(
        sum((each.scores for each in comparisons), Scores()),
        sum(agreements, Agreement()) if agreements else None,
        [mistake for each in comparisons for mistake in each.mistakes],
        sum((each.intervals for each in comparisons), BlockSums()),
    )
