"""What the user should know before trusting an alignment."""

from .estimates import Estimates
from .spans import Path
from .statistics import in_gaps

_LEAST_SENTENCES = 40  # fewer tell too little
_LARGE_GAP = 0.2  # of a document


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


def warnings_for(estimates: Estimates, path: Path) -> list[str]:
    if fault := clock_fault(estimates):
        return [f"{fault} They were aligned by their text alone."]
    if min(map(len, estimates.sides)) < _LEAST_SENTENCES:
        return []
    names = _names(estimates)
    gaps = path.spans.take(in_gaps(path.spans))
    return [
        f"{count} of the {len(side)} sentences of {name} lie in passages that {other} lacks."
        for count, side, name, other in zip(
            (gaps.source_count.sum(), gaps.target_count.sum()),
            estimates.sides,
            names,
            names[::-1],
            strict=True,
        )
        if count > _LARGE_GAP * len(side)
    ]


def _names(estimates: Estimates) -> list[str]:
    return [estimates.documents[0].name or "the source", estimates.documents[1].name or "the target"]
