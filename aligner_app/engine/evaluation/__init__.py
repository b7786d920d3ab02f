"""Scores against gold, and agreement between two alignments.

Links may name sentences by any rising numbers: positions, or stored keys.
"""

from .agreement import Agreement, agreement
from .differences import Difference, differences
from .parts import Part, Scope
from .scores import Figures, Mistake, Scores, mistakes, score

__all__ = [
    "Agreement",
    "Difference",
    "Figures",
    "Mistake",
    "Part",
    "Scope",
    "Scores",
    "agreement",
    "differences",
    "mistakes",
    "score",
]
