"""Scores against gold, and agreement between two alignments.

Links may name sentences by any rising numbers: positions, or stored keys.
"""

from .agreement import Agreement, agreement
from .audits import AuditResult, audit_result, audit_sample, audit_size
from .differences import Difference, differences
from .human_agreement import HumanAgreement, human_agreement
from .intervals import BlockSums, Interval, Intervals
from .parts import Part, Scope
from .scores import Figures, Mistake, Scores, mistakes, score, score_blocks

__all__ = [
    "Agreement",
    "AuditResult",
    "BlockSums",
    "Difference",
    "Figures",
    "HumanAgreement",
    "Interval",
    "Intervals",
    "Mistake",
    "Part",
    "Scope",
    "Scores",
    "agreement",
    "audit_result",
    "audit_sample",
    "audit_size",
    "differences",
    "human_agreement",
    "mistakes",
    "score",
    "score_blocks",
]
