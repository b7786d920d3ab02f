"""PlotAlign (Chang and Chen 1997): the bitext as an image, and its alignment as the lines in it.

Reading a stored map needs neither Numba nor SciPy, so the rest is imported on use.
"""

from collections.abc import Mapping, Sequence

from ...bitext import Document, Link
from ...lexicon.entries import Entry
from ...progress import Progress, no_progress
from ..request import Request, Result
from .bitext_map import STAGES, BitextMap, Line, MovedPassage, OmittedPassage, Point

__all__ = ["STAGES", "BitextMap", "Line", "MovedPassage", "OmittedPassage", "Point", "align", "compute_map"]


def align(request: Request) -> Result:
    from .method import align_by_plot

    return align_by_plot(request)


def compute_map(
    source: Document,
    target: Document,
    dictionary: Sequence[Entry] = (),
    links: Sequence[Link] = (),
    settings: Mapping[str, float] | None = None,
    progress: Progress = no_progress,
) -> BitextMap:
    """The map for the editor. `links`, the present alignment, serves only to learn word pairs from."""
    from .analysis import analyse
    from .drawing import drawn

    return drawn(analyse(source, target, dictionary, links, settings or {}, progress))
