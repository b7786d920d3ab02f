"""Strict F1, and how well the confidence points at the wrong links."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from aligner_app.engine.bitext import Link

from .cases import Case, bare


@dataclass(slots=True)
class Score:
    """Summed over documents. Prose precision counts one-sided links too, as Vecalign's does."""

    proposed: int = 0
    right: int = 0
    wanted: int = 0
    doubt: float = 0.0
    two_sided: list[tuple[float, bool]] = field(default_factory=list)  # confidence, and whether right

    def add(self, case: Case, links: Sequence[Link]) -> "Score":
        judgements = judged(case, links)
        self.proposed += len(judgements)
        self.right += sum(right for _, right in judgements)
        self.doubt += sum(1 - (link.confidence or 0.0) for link, _ in judgements)
        self.wanted += case.gold_texts.total() or sum(all(sides) for sides in case.gold)
        self.two_sided += [(link.confidence or 0.0, right) for link, right in judgements if link.is_two_sided]
        return self

    @property
    def f1(self) -> float:
        precision = self.right / max(self.proposed, 1)
        recall = sum(right for _, right in self.two_sided) / max(self.wanted, 1)
        return 2 * precision * recall / (precision + recall) if self.right else 0.0

    @property
    def found(self) -> float:
        """The share of the wrong links that lie in the least confident fifth."""
        wrong = [not right for _, right in sorted(self.two_sided, key=lambda link: link[0])]
        return sum(wrong[: len(wrong) // 5]) / max(sum(wrong), 1)

    @property
    def foreseen(self) -> float:
        """The errors that the confidences predict, over the errors that there are."""
        return self.doubt / max(self.proposed - self.right, 1)


def score_of(results: Iterable[tuple[Case, Sequence[Link]]]) -> Score:
    score = Score()
    for case, links in results:
        score.add(case, links)
    return score


def judged(case: Case, links: Sequence[Link]) -> list[tuple[Link, bool]]:
    """The links that count, and whether each is right."""
    if not case.gold_texts:
        gold = set(case.gold)
        return [(link, link.sides in gold) for link in links]
    left = case.gold_texts.copy()
    judgements = []
    for link in links:
        source, target = (
            bare("".join(document.sentences[at].text for at in side))
            for document, side in zip((case.source, case.target), link.sides, strict=True)
        )
        if source and target:
            judgements.append((link, left[source, target] > 0))
            left[source, target] -= 1
    return judgements
