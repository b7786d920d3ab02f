"""How well the words alone bear out links."""

import numpy as np

from ...arrays import Floats
from .block import Parameters
from .evidence import MEASURES, link_evidence
from .frame import Frame
from .spans import Spans


def word_evidence(frame: Frame, links: Spans, parameters: Parameters) -> Floats:
    """At [side, link]: the log-odds that this side's words give for a translation; 0 if one-sided."""
    paired, evidence = links.take(links.two_sided), np.zeros((2, len(links.source)))
    words = [
        lexicon.of_sentences(free.positions) for lexicon, free in zip(parameters.lexicons, frame, strict=True)
    ]
    for side, spans in enumerate((paired, paired.swapped())):
        stems = len(parameters.sides[1 - side].vocabulary.counts)
        order = np.argsort(spans.source, kind="stable")
        measures = link_evidence(spans, order, *words[side], words[1 - side][0], stems)
        evidence[side, links.two_sided] = measures[MEASURES.index("ordered words")]
    return evidence
