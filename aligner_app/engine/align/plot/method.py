"""PlotAlign as a method: the map's links, within the limits that people have set."""

from collections.abc import Sequence
from functools import partial

from ...bitext import Link
from ...progress import part_of
from ..methods import METHODS
from ..request import Request, Result
from ..stretches import Stretch, free_stretches, with_confirmed
from .analysis import Analysis, analyse

_STAGE = "Linking along the lines"


def align_by_plot(request: Request) -> Result:
    settings = METHODS["plot"].completed(request.settings)
    crosswise = bool(round(settings.pop("link_moved")))
    key = settings, tuple(request.dictionary)
    if request.memory.get("plot", (None,))[0] != key:
        progress = part_of(request.progress, 0, 0.9)
        analysis = analyse(request.source, request.target, request.dictionary, (), settings, progress)
        request.memory["plot"] = key, analysis
    analysis = request.memory["plot"][1]
    moved = [link for passage in analysis.moved for link in passage.links]
    links: list[Link] = []
    for stretch in free_stretches(request):
        aside, rest = _set_aside(stretch, moved, crosswise)
        links += aside
        if rest.source or rest.target:
            links += analysis.linker.links(rest, partial(request.progress, 0.9, _STAGE))
    request.progress(1.0, _STAGE)
    return Result(with_confirmed(request, links), warnings=_warnings(request, analysis, links))


def _set_aside(stretch: Stretch, moved: Sequence[Link], crosswise: bool) -> tuple[list[Link], Stretch]:
    """Links for the stretch's moved sentences, and the stretch without them."""
    # An anchor says that its two sentences belong together, wherever the map puts them.
    skipped = int(stretch.anchored)
    sources, targets = set(stretch.source[skipped:]), set(stretch.target[skipped:])
    aside = []
    for link in moved:
        if crosswise and sources.issuperset(link.source) and targets.issuperset(link.target):
            aside.append(link)
        else:
            doubt = 1 - (link.confidence or 0) if link.is_two_sided else link.confidence
            aside += [Link((at,), (), doubt) for at in link.source if at in sources]
            aside += [Link((), (at,), doubt) for at in link.target if at in targets]
    taken = [{at for link in aside for at in link.sides[side]} for side in (0, 1)]
    source = [at for at in stretch.source if at not in taken[0]]
    target = [at for at in stretch.target if at not in taken[1]]
    return aside, Stretch(source, target, stretch.anchored)


def _warnings(request: Request, analysis: Analysis, links: Sequence[Link]) -> list[str]:
    if not analysis.linker.lines:
        both = analysis.source.size and analysis.target.size
        return ["The dotplot shows no line, so lengths alone decided. A dictionary may help."] if both else []
    unlinked = {at for link in links if not link.target for at in link.source}
    warnings = [
        f"{passage}, counted from 0."
        for passage in analysis.omitted
        if _meet(passage.sentences, getattr(request.area, passage.side))
    ]
    for moved in analysis.moved:
        if _meet(moved.source, request.area.source) or _meet(moved.target, request.area.target):
            left = len(unlinked.intersection(moved.source)) > len(moved.source) / 2
            advice = (
                " They are left unlinked; accept them in the map, or set link_moved to 1." if left else ""
            )
            warnings.append(f"{moved}, counted from 0.{advice}")
    return warnings


def _meet(first: range, second: range) -> bool:
    return max(first.start, second.start) < min(first.stop, second.stop)
