"""Answers to a person's questions: why this link, and where could anchors go?"""

from collections.abc import Sequence
from typing import Any

from aligner_app.alignments import evidence
from aligner_app.alignments.access import check_machine_allowed
from aligner_app.alignments.loading import load_aligned
from aligner_app.alignments.models import Alignment
from aligner_app.engine.bitext.rules import Boundaries
from aligner_app.engine.bitext.time_map import TimeMap
from aligner_app.projects.documents import engine_sentences, present_sentences


def explanation_of(alignment: Alignment, source: Sequence[int], target: Sequence[int]) -> dict[str, Any]:
    from aligner_app.engine.align.explanation import explain

    bitext = alignment.bitext
    sources = engine_sentences(present_sentences(bitext.source_id).filter(key__in=source))
    targets = engine_sentences(present_sentences(bitext.target_id).filter(key__in=target))
    explanation = explain(
        list(sources.values()),
        list(targets.values()),
        evidence.own_entries(bitext),
        TimeMap.from_rows(alignment.time_map) if alignment.time_map else None,
        evidence.dictionary_entries(bitext),
    )
    matches = [
        {
            "source": _span(match.source, [*sources]),
            "target": _span(match.target, [*targets]),
            "kind": match.kind,
        }
        for match in explanation.matches
    ]
    return {
        "matches": matches,
        "overlap": explanation.overlap,
        "source_length": explanation.source_length,
        "target_length": explanation.target_length,
        "usual_ratio": bitext.target.character_count / max(bitext.source.character_count, 1),
    }


def _span(span: tuple[int, int, int], keys: Sequence[int]) -> dict[str, int]:
    return {"sentence": keys[span[0]], "start": span[1], "end": span[2]}


def anchor_proposals(alignment: Alignment, **settings: Any) -> list[dict[str, Any]]:
    """Leaves out those that a confirmed link would refuse."""
    from aligner_app.engine.align.proposals import propose_anchors

    check_machine_allowed(alignment)
    aligned, keyed = load_aligned(alignment.pk)
    proposals = propose_anchors(
        aligned.source, aligned.target, anchors=aligned.anchors, links=aligned.links, **settings
    )
    boundaries = Boundaries(proposal.anchor for proposal in proposals)
    barred = [link for link in aligned.links if link.confirmed and boundaries.spanned_by(link)]
    return [
        {"anchor": list(keyed.anchors_by_key([anchor])[0]), "reason": reason}
        for anchor, reason in proposals
        if not any(link.spans(anchor) for link in barred)
    ]
