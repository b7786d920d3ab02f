"""What the aligner does with moved text, with unrelated texts, and with the anchors that it asks for."""

from collections.abc import Iterator
from dataclasses import replace

from aligner_app.engine.align.anchor_request import anchor_request
from aligner_app.engine.align.auto import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.chains import out_of_order

from . import hard_variants
from .accuracy import Row, aligned
from .cases import CANDIDE_EL, CANDIDE_FR, FITTED, ORWELL, REPORTED, TIBETAN, TUNED, Case, cases_of
from .scoring import score_of

_CHAPTER = 400  # links
_UNRELATED = 300  # lines
_ANCHORS = (0, 1, 3, 8)


def move_rows() -> Iterator[Row]:
    yield "Two chapters of 400 links", "Right in their places", "Swapped neighbours", "Swapped around a third"
    for name in (ORWELL, CANDIDE_FR, CANDIDE_EL):
        case, first = cases_of(name)[0], range(10, 10 + _CHAPTER)
        near, far = (range(first.start + n * _CHAPTER, first.stop + n * _CHAPTER) for n in (1, 2))
        swapped = [hard_variants.with_swapped_passages(case, first, second) for second in (near, far)]
        shares = []
        for each, second in ((case, near), *zip(swapped, (near, far), strict=True)):
            found = {link.sides for link in aligned(each)}
            wanted = [each.gold[at] for at in (*first, *second) if all(each.gold[at])]
            shares.append(f"{sum(link in found for link in wanted) / len(wanted):.1%}")
        yield name, *shares


def order_rows() -> Iterator[Row]:
    """Only the sets in which the aligner leaves the order."""
    yield "Set", "Links that cross or skip", "Right", "F1", "F1 with `in_order`"
    for name in (*FITTED, *TUNED, *REPORTED):
        results = [(case, aligned(case)) for case in cases_of(name)]
        if odd := [link.sides in case.gold for case, links in results for link in _unordered(links)]:
            ordered = score_of(
                (case, align(Request(case.source, case.target, settings={"in_order": 1})).links)
                for case in cases_of(name)
            )
            yield name, str(len(odd)), str(sum(odd)), f"{score_of(results).f1:.3f}", f"{ordered.f1:.3f}"


def _unordered(links: list[Link]) -> set[Link]:
    skipping = {link for link in links for side in link.sides if side and side[-1] - side[0] >= len(side)}
    return skipping | set(out_of_order(links))


def unrelated_rows() -> Iterator[Row]:
    yield "300 lines against 300 others", "Pairs of passages", "With the warning", "Most links above 0.8"
    for name in (ORWELL, CANDIDE_FR, CANDIDE_EL):
        case, results = cases_of(name)[0], []
        step = (min(len(case.source.sentences), len(case.target.sentences)) - _UNRELATED) // 9
        for number in range(10):
            source, target = (
                replace(document, sentences=document.sentences[first : first + _UNRELATED])
                for document, first in ((case.source, number * step), (case.target, (number + 5) % 10 * step))
            )
            results.append(align(Request(source, target)))
        warned = sum(any("not to be translations" in text for text in each.warnings) for each in results)
        sure = (
            sum(one.is_two_sided and (one.confidence or 0) > 0.8 for one in each.links) for each in results
        )
        yield name, str(len(results)), str(warned), str(max(sure))


def anchor_rows() -> Iterator[Row]:
    yield "Anchors a text, at most", *map(str, _ANCHORS)
    runs = [list(_with_asked_anchors(case)) for case in cases_of(TIBETAN)]
    scores = (score_of(zip(cases_of(TIBETAN), (run[n][1] for run in runs), strict=True)) for n in _ANCHORS)
    yield f"F1 on {TIBETAN}", *(f"{score.f1:.3f}" for score in scores)
    yield "Anchors asked for, in all six texts", *(str(sum(run[n][0] for run in runs)) for n in _ANCHORS)


def _with_asked_anchors(case: Case) -> Iterator[tuple[int, list[Link]]]:
    """The person anchors the start of the gold link that holds the sentence, or asks for another sentence."""
    starts = {at: Anchor(source[0], target[0]) for source, target in case.gold if target for at in source}
    anchors: list[Anchor] = []
    for _ in range(max(_ANCHORS) + 1):
        links = align(Request(case.source, case.target, sorted(anchors))).links
        yield len(anchors), links
        if asked := anchor_request(links, anchors):
            offered = (starts[at] for at in (asked.sentence, *asked.others) if at in starts)
            anchors += [anchor for anchor in offered if anchor not in anchors][:1]
