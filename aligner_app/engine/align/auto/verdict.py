"""What the user should know before trusting an alignment."""

from .habits import in_gaps
from .spans import Path
from .study import Study

_LEAST_SENTENCES = 40  # fewer tell too little
_LARGE_GAP = 0.2  # of a document


def clock_fault(study: Study) -> str | None:
    """Why two timed documents have no time map."""
    if study.synchronizer is None or study.synchronizer.time_map:
        return None
    both = " and ".join(_names(study))
    if not study.synchronizer.has_times:
        return f"{both} cannot be synchronized: most cues of one file have the same time."
    if min(map(len, study.sides)) < _LEAST_SENTENCES:
        return f"{both} cannot be synchronized: too few of their cues agree."
    return f"{both} do not seem to be the same film: their times have nothing in common."


def warnings_for(study: Study, path: Path) -> list[str]:
    if fault := clock_fault(study):
        return [f"{fault} They were aligned by their text alone."]
    if min(map(len, study.sides)) < _LEAST_SENTENCES:
        return []
    names = _names(study)
    gaps = path.spans.take(in_gaps(path.spans))
    return [
        f"{count} of the {len(side)} sentences of {name} lie in passages that {other} lacks."
        for count, side, name, other in zip(
            (gaps.source_count.sum(), gaps.target_count.sum()), study.sides, names, names[::-1], strict=True
        )
        if count > _LARGE_GAP * len(side)
    ]


def _names(study: Study) -> list[str]:
    return [study.documents[0].name or "the source", study.documents[1].name or "the target"]
