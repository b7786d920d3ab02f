"""What the user should know before trusting an alignment."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...bitext import Link
from ...bitext.chains import out_of_order
from .estimates import Estimates
from .spans import Path
from .statistics import in_gaps

_LEAST_SENTENCES = 40  # fewer tell too little
_LARGE_GAP = 0.2  # of a document
_LARGE_MOVE = 20  # sentences
_SURE, _LEAST_SURE = 0.5, 0.1  # a confidence, and the share of a document in links above it


def clock_fault(estimates: Estimates) -> str | None:
    """Why two timed documents have no time map."""
    if estimates.synchronizer is None or estimates.synchronizer.time_map:
        return None
    both = " and ".join(_names(estimates))
    if not estimates.synchronizer.has_times:
        return f"{both} cannot be synchronized: most cues of one file have the same time."
    if min(map(len, estimates.sides)) < _LEAST_SENTENCES:
        return f"{both} cannot be synchronized: too few of their cues agree."
    return f"{both} do not seem to be the same film: their times have nothing in common."


def warnings_for(estimates: Estimates, path: Path, links: Sequence[Link] = ()) -> list[str]:
    """`links` are the final ones, of which some may have left the order of `path`."""
    names, warnings = _names(estimates), []
    if fault := clock_fault(estimates):
        warnings.append(f"{fault} They were aligned by their text alone.")
    elif min(map(len, estimates.sides)) >= _LEAST_SENTENCES:
        paired = [link for link in links if link.is_two_sided]
        if links and _are_unrelated(estimates, paired):
            warnings.append(
                f"{names[0]} and {names[1]} seem not to be translations of each other: their words agree no "
                "more than by chance. If they are, add an anchor or a dictionary."
            )
        else:
            warnings += [*_gap_warnings(estimates, path, paired), *_move_warnings(names, paired)]
    if estimates.ignores_model:
        warnings.append(
            f"The model {estimates.embeddings} was not used: it finds too few translations between these "
            "texts, and may not know their languages."
        )
    return warnings


def _are_unrelated(estimates: Estimates, paired: Sequence[Link]) -> bool:
    sure = [link for link in paired if link.confirmed or (link.confidence or 0) > _SURE]
    return all(
        sum(len(link.sides[at]) for link in sure) < _LEAST_SURE * len(side)
        for at, side in enumerate(estimates.sides)
    )


def _gap_warnings(estimates: Estimates, path: Path, paired: Sequence[Link]) -> Iterator[str]:
    names, gaps = _names(estimates), path.spans.take(in_gaps(path.spans))
    for at, (side, spans) in enumerate(zip(estimates.sides, (gaps, gaps.swapped()), strict=True)):
        lacking = set(spans.source[spans.source_count > 0].tolist())
        if len(lacking) > _LARGE_GAP * len(side):
            lacking -= {sentence for link in paired for sentence in link.sides[at]}
        if len(lacking) > _LARGE_GAP * len(side):
            yield (
                f"{len(lacking)} of the {len(side)} sentences of {names[at]} lie in passages that "
                f"{names[1 - at]} lacks."
            )


def _move_warnings(names: Sequence[str], paired: Sequence[Link]) -> Iterator[str]:
    proposed = [link for link in paired if not link.confirmed]
    if any(one.target[0] - other.target[0] >= _LARGE_MOVE for one, other in pairwise(proposed)):
        moved = sum(len(link.source) for link in out_of_order(proposed))
        if moved >= _LARGE_MOVE:
            yield f"{moved} sentences of {names[0]} stand elsewhere in {names[1]}, and were linked crosswise."


def _names(estimates: Estimates) -> list[str]:
    return [estimates.documents[0].name or "the source", estimates.documents[1].name or "the target"]
