"""`anchorline.align`"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from operator import index
from os import PathLike

from aligner_app.engine.align import methods
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext import Anchor
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import ExportFilter
from aligner_app.engine.progress import Progress, no_progress

from .alignment import Alignment, Origin
from .dictionaries import Dictionary, entries_of
from .documents import Side, document_of, path_of, read_options
from .notices import Collector, OnWarning


def align(
    source: Side,
    target: Side,
    *,
    method: str = methods.DEFAULT_METHOD,
    anchors: Iterable[tuple[int, int]] = (),
    settings: Mapping[str, float] | None = None,
    dictionary: Dictionary | None = None,
    embeddings: str | None = None,
    source_lang: str | None = None,
    target_lang: str | None = None,
    lines: bool = False,
    split: bool = False,
    encoding: str | None = None,
    input_format: str | None = None,
    clean: bool = True,
    frame_rate: float | None = None,
    two_sided_only: bool = False,
    least_confidence: float = 0.0,
    progress: Progress = no_progress,
    on_warning: OnWarning | None = None,
) -> Alignment:
    """Aligns a text with its translation. Each side is a path, a document or a list of sentences.

    An anchor `(i, j)` says that source sentence i and target sentence j, counted from 0, both begin a link.
    The other keywords are the flags of `anchorline align`.
    """
    methods.method_named(method).completed(settings or {})  # refused before any work is done
    warn, cuts = Collector(on_warning), _anchors(anchors)
    options = read_options(
        lines=lines,
        split=split,
        encoding=encoding,
        input_format=input_format,
        clean=clean,
        frame_rate=frame_rate,
    )
    request = Request(
        document_of(source, "source", replace(options, language=source_lang), warn),
        document_of(target, "target", replace(options, language=target_lang), warn),
        cuts,
        dictionary=entries_of(dictionary),
        embeddings=embeddings,
        settings=settings or {},
        progress=progress,
    )
    result = methods.align(request, method)
    for warning in result.warnings:
        warn(warning)
    links = [
        link if link.confidence is None else replace(link, confidence=round(float(link.confidence), 4))
        for link in result.links
    ]
    name = f"{request.source.name} and {request.target.name}"
    bitext = AlignedBitext(request.source, request.target, links, cuts, result.time_map, name)
    files = (
        path_of(source),
        path_of(target),
        path_of(dictionary) if isinstance(dictionary, str | PathLike) else None,
    )
    origin = Origin(
        tuple(path.absolute() for path in files if path),
        counts_lines=lines,
        has_title=False,
        keep=ExportFilter(False, two_sided_only, least_confidence),
    )
    return Alignment(bitext, warn.messages, origin)


def _anchors(given: Iterable[tuple[int, int]]) -> list[Anchor]:
    try:
        return sorted({Anchor(index(source), index(target)) for source, target in given})
    except (TypeError, ValueError):
        raise Refused("Anchors are pairs of sentence numbers, such as [(0, 0), (12, 15)].") from None
