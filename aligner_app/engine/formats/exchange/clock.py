"""The time map for formats that put both sides on the source's clock."""

from statistics import median

from ...bitext.aligned import AlignedBitext
from ...bitext.time_map import TimeMap
from ...sync.two_point import map_through

_LINKS_A_POINT = 15


def time_map_of(bitext: AlignedBitext) -> TimeMap:
    """The alignment's own. An imported one may have none; then the links tell it, by their median shift."""
    if bitext.time_map is not None:
        return bitext.time_map
    sources, targets = bitext.source.sentences, bitext.target.sentences
    starts = sorted(
        (targets[link.target[0]].start or 0.0, sources[link.source[0]].start or 0.0)
        for link in bitext.links
        if link.is_two_sided
    )
    size = min(_LINKS_A_POINT, max(len(starts) // 2, 1))
    points = []
    for first in range(0, len(starts) - size + 1, size):
        run = starts[first : first + size]
        middle = median(target for target, _ in run)
        points.append((middle + median(source - target for target, source in run), middle))
    return map_through(points)
