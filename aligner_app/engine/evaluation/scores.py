"""Precision, recall and F1 as Vecalign and Bertalign report them."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass
from typing import Literal, NamedTuple

from ..bitext import Link, in_reading_order
from .parts import Part, Scope

BLOCK_SIZE = 25  # source sentences or rows; longer than nearly every run of wrong links
KINDS = ("correct", "partial", "wrong")


class Figures(NamedTuple):
    precision: float
    recall: float
    f1: float


@dataclass(frozen=True, slots=True)
class Scores:
    """Counts, so that documents add up: `sum(each, Scores())`."""

    correct: int = 0  # test links that equal a gold link
    partial: int = 0  # others that share a sentence on both sides with one gold link
    wrong: int = 0
    found: int = 0  # two-sided gold links, counted in the same three ways
    partly_found: int = 0
    missed: int = 0

    def __add__(self, other: "Scores") -> "Scores":
        return Scores(*map(sum, zip(astuple(self), astuple(other), strict=True)))

    @property
    def proposed(self) -> int:
        return self.correct + self.partial + self.wrong

    @property
    def wanted(self) -> int:
        return self.found + self.partly_found + self.missed

    @property
    def strict(self) -> Figures:
        return self._figures(self.correct, self.found)

    @property
    def lax(self) -> Figures:
        return self._figures(self.correct + self.partial, self.found + self.partly_found)

    @property
    def shares(self) -> dict[str, float]:
        """Correct, partial and wrong as shares of the test links, as in Tiedemann (2008)."""
        counts = {"correct": self.correct, "partial": self.partial, "wrong": self.wrong}
        return {name: count / max(self.proposed, 1) for name, count in counts.items()}

    def _figures(self, right: int, recalled: int) -> Figures:
        precision, recall = right / max(self.proposed, 1), recalled / max(self.wanted, 1)
        return Figures(precision, recall, 2 * precision * recall / (precision + recall) if right else 0.0)


class Mistake(NamedTuple):
    kind: Literal["partial", "wrong", "missed"]
    link: Link  # of the test; if missed, a two-sided gold link that no test link even partly found
    others: tuple[Link, ...]  # what the other alignment does with its sentences


class _Judgement(NamedTuple):
    kind: Literal["correct", "partial", "wrong"]
    link: Link
    others: tuple[Link, ...]


def score(gold: Iterable[Link], test: Iterable[Link], parts: Iterable[Part] | None = None) -> Scores:
    """With `parts`, only links that have a sentence in one of them count."""
    proposed, wanted = (
        Counter[str](judgement.kind for judgement in side) for side in _judged(gold, test, parts)
    )
    return _counted(proposed, wanted)


def score_blocks(
    gold: Iterable[Link], test: Iterable[Link], parts: Iterable[Part] | None = None
) -> list[Scores]:
    """The counts of `score`, for each block of neighbouring sentences."""
    gold = list(gold)
    sources = sorted(at for link in gold for at in link.source)

    def in_blocks(judgements: Iterable[_Judgement]) -> Iterator[tuple[int, str]]:
        kinds, block = {judgement.link: judgement.kind for judgement in judgements}, 0
        for link in in_reading_order(kinds):
            if link.source:
                block = bisect_left(sources, link.source[0]) // BLOCK_SIZE
            yield block, kinds[link]

    return counted_by_block(*map(in_blocks, _judged(gold, test, parts)))


def counted_by_block(proposed: Iterable[tuple[int, str]], wanted: Iterable[tuple[int, str]]) -> list[Scores]:
    """From the block and the kind of each test link, and of each gold link."""
    blocks: dict[int, tuple[Counter[str], Counter[str]]] = defaultdict(lambda: (Counter(), Counter()))
    for side, judged in enumerate((proposed, wanted)):
        for block, kind in judged:
            blocks[block][side][kind] += 1
    return [_counted(*counts) for counts in blocks.values()]


def _counted(proposed: Counter[str], wanted: Counter[str]) -> Scores:
    return Scores(*(counts[kind] for counts in (proposed, wanted) for kind in KINDS))


def mistakes(
    gold: Iterable[Link], test: Iterable[Link], parts: Iterable[Part] | None = None
) -> list[Mistake]:
    """The test's links that are not correct, in its order; then the gold links that it missed."""
    proposed, wanted = _judged(gold, test, parts)
    found = [Mistake(kind, link, others) for kind, link, others in proposed if kind != "correct"]
    return found + [Mistake("missed", link, others) for kind, link, others in wanted if kind == "wrong"]


def _judged(
    gold: Iterable[Link], test: Iterable[Link], parts: Iterable[Part] | None
) -> tuple[Iterator[_Judgement], Iterator[_Judgement]]:
    scope = Scope(parts)
    gold, test = scope.links(gold), scope.links(test)
    return _judgements(test, gold), _judgements([link for link in gold if link.is_two_sided], test)


def _judgements(links: Sequence[Link], reference: Sequence[Link]) -> Iterator[_Judgement]:
    same = {link.sides for link in reference}
    source_holders, target_holders = defaultdict(list), defaultdict(list)
    for number, link in enumerate(reference):
        for at in link.source:
            source_holders[at].append(number)
        for at in link.target:
            target_holders[at].append(number)
    for link in links:
        if link.sides in same:
            yield _Judgement("correct", link, ())
            continue
        by_source = {number for at in link.source for number in source_holders[at]}
        by_target = {number for at in link.target for number in target_holders[at]}
        others = tuple(reference[number] for number in sorted(by_source | by_target))
        yield _Judgement("partial" if by_source & by_target else "wrong", link, others)
