"""How often an audit's bound holds, and how often Evaluation's interval does: `python -m benchmarks.audits`.

Both use the default method's alignments of every public gold set. Nothing is fitted.
"""

import random
from collections.abc import Sequence
from statistics import mean

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext import Link
from aligner_app.engine.evaluation import (
    BlockSums,
    Scores,
    audit_result,
    audit_sample,
    audit_size,
    score_blocks,
)
from benchmarks.aligner.cases import SUBTITLES, Case, cases_of
from benchmarks.aligner.scoring import judged
from benchmarks.data import shared_folder

DRAWS = 1000
PLANS = ((0.05, 0), (0.05, 1), (0.03, 1), (0.1, 5))  # the wanted bound, and the wrong links allowed
DOUBTS_CHECKED = (0.0, 0.2)  # the share of the links, least confident first, that were checked beforehand
LEAST_BLOCKS = 40  # of a set whose blocks stand for all text of its kind
SAMPLED_BLOCKS = (4, 12, 40)

Judged = list[tuple[Link, bool]]


def audit(
    documents: Sequence[Judged], checked: float, bound: float, allowed: int, seed: int
) -> tuple[bool, int]:
    """Whether the bound held, and how many links were read."""
    by_doubt = sorted(documents[seed % len(documents)], key=lambda one: one[0].confidence or 0)
    is_right = dict(by_doubt[int(checked * len(by_doubt)) :])
    drawn = audit_sample(is_right, audit_size(len(is_right), bound, allowed), seed)
    result = audit_result(len(is_right), len(drawn), sum(not is_right[link] for link in drawn))
    return sum(not right for right in is_right.values()) <= result.most_wrong, len(drawn)


def interval_holds(sets: Sequence[list[Scores]], size: int, seed: int) -> bool:
    blocks = sets[seed % len(sets)]
    low, high = BlockSums.of(random.Random(seed).choices(blocks, k=size)).strict.f1
    return low <= sum(blocks, Scores()).strict.f1 <= high


def blocks_of(case: Case, links: list[Link]) -> list[Scores]:
    return score_blocks([Link(*sides) for sides in case.gold], links)


def main() -> None:
    prose = sorted(folder.name.rsplit("-", 2)[0] for folder in (shared_folder() / "gold/prose").iterdir())
    aligned = {
        name: [(case, align(Request(case.source, case.target)).links) for case in cases_of(name)]
        for name in (SUBTITLES, *dict.fromkeys(prose))
    }
    documents = [judged(*pair) for pairs in aligned.values() for pair in pairs]
    print(f"{len(documents)} documents, {sum(map(len, documents)):,} links, {DRAWS:,} draws a row")
    for checked in DOUBTS_CHECKED:
        for bound, allowed in PLANS:
            held, read = zip(
                *(audit(documents, checked, bound, allowed, seed) for seed in range(DRAWS)), strict=True
            )
            plan = f"{checked:.0%} checked, bound {bound:.0%}, {allowed} wrong allowed"
            print(f"Audit, {plan}: held in {mean(held):.1%}, {mean(read):.0f} links read")

    sets = [[block for pair in aligned[name] for block in blocks_of(*pair)] for name in dict.fromkeys(prose)]
    sets = [blocks for blocks in sets if len(blocks) >= LEAST_BLOCKS]
    for size in SAMPLED_BLOCKS:
        share = mean(interval_holds(sets, size, seed) for seed in range(DRAWS))
        print(f"Interval of strict F1 from {size} blocks, {len(sets)} sets: held in {share:.1%}")


if __name__ == "__main__":
    main()
