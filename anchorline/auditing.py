"""`anchorline.audit`"""

import secrets
from dataclasses import dataclass

from aligner_app.engine.errors import Refused
from aligner_app.engine.evaluation import AuditResult, audit_result, audit_sample, audit_size

from .alignment import Alignment, Link
from .documents import FilePath
from .loading import load


@dataclass(frozen=True, slots=True)
class Audit:
    links: list[Link]  # those to read
    numbers: list[int]  # their positions in the alignment
    unchecked: int
    seed: int

    def result(self, wrong: int) -> AuditResult:
        """The bound, given how many of `links` a person found wrong. `str` states it in a sentence."""
        return audit_result(self.unchecked, len(self.links), wrong)


def audit(
    alignment: Alignment | FilePath, *, bound: float = 5, allow: int = 0, seed: int | None = None
) -> Audit:
    """Draws enough unchecked links to rule out `bound` percent wrong, if at most `allow` of them are."""
    if not 0.1 <= bound <= 50 or not 0 <= allow <= 100:
        raise Refused("bound is a percentage from 0.1 to 50, and allow a number of links from 0 to 100.")
    alignment = alignment if isinstance(alignment, Alignment) else load(alignment)
    positions = {link: number for number, link in enumerate(alignment._kept) if not link.confirmed}
    if not positions:
        raise Refused(f"Every link of {alignment.name} is confirmed, so there is nothing to audit.")
    seed = secrets.randbelow(2**31) if seed is None else seed
    drawn = audit_sample(positions, audit_size(len(positions), bound / 100, allow), seed)
    numbers = [positions[link] for link in drawn]
    return Audit([alignment[number] for number in numbers], numbers, len(positions), seed)
