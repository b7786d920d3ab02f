"""What the user should know before trusting an alignment."""

from .habits import in_gaps
from .spans import Path
from .study import Study

_LEAST_SENTENCES = 40  # fewer tell too little
_LARGE_GAP = 0.2  # of a document


def warnings_for(study: Study, path: Path) -> list[str]:
    names = [
        document.name or f"the {side}"
        for document, side in zip(study.documents, ("source", "target"), strict=True)
    ]
    both = " and ".join(names)
    synchronizer = study.synchronizer
    if synchronizer and not synchronizer.has_times:
        return [
            f"The times of {both} cannot be compared, as most cues of one share a time. Only the text was used."
        ]
    if min(map(len, study.sides)) < _LEAST_SENTENCES:
        return []
    if synchronizer and synchronizer.time_map is None:
        return [
            f"{both} do not seem to be the same film: their times have nothing in common. Only the text was used."
        ]
    gaps = path.spans.take(in_gaps(path.spans))
    return [
        f"{count} of the {len(side)} sentences of {name} lie in passages that {other} lacks."
        for count, side, name, other in zip(
            (gaps.source_count.sum(), gaps.target_count.sum()), study.sides, names, names[::-1], strict=True
        )
        if count > _LARGE_GAP * len(side)
    ]
