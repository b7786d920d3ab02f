"""What a release says about itself."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

from aligner_app.alignments.parts import engine_parts
from aligner_app.engine.bitext import Link
from aligner_app.engine.evaluation import Agreement, agreement
from aligner_app.gold.adjudication import Case
from aligner_app.gold.comparisons import agreement_json
from aligner_app.gold.origins import checkers_of

_COUNTS = (
    *("bitexts", "sampled", "adjudicated", "reopened"),
    *("source_sentences", "target_sentences", "links", "unchecked"),
)


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    shapes: Counter[str] = field(default_factory=Counter)
    origins: Counter[str] = field(default_factory=Counter)
    confirmed_by: Counter[str] = field(default_factory=Counter)
    agreements: list[Agreement] = field(default_factory=list)

    @classmethod
    def of(cls, case: Case, links: Sequence[Link]) -> "Tally":
        """`links` are those of the gold that are released."""
        parts = engine_parts(case.gold.parts)
        return cls(
            Counter(
                bitexts=1,
                sampled=int(parts is not None),
                adjudicated=int(len(case.sources) > 1),
                reopened=sum(source.reopened for source in case.sources),
                source_sentences=sum(len(link.source) for link in links),
                target_sentences=sum(len(link.target) for link in links),
                links=len(links),
                unchecked=sum(not link.confirmed for link in links),
            ),
            Counter(f"{len(link.source)}:{len(link.target)}" for link in links),
            Counter(link.extra["origin"] for link in links),
            Counter(name for link in links if link.confirmed for name in checkers_of(link)),
            [agreement(*pair, parts) for pair in combinations(case.source_links, 2)],
        )

    def add(self, other: "Tally") -> None:
        for name in ("counts", "shapes", "origins", "confirmed_by"):
            getattr(self, name).update(getattr(other, name))
        self.agreements += other.agreements

    def json(self) -> dict[str, Any]:
        """Rankings are lists of pairs, since PostgreSQL keeps no order of keys."""
        return {
            **{name: self.counts[name] for name in _COUNTS},
            **{name: _ranked(getattr(self, name)) for name in ("shapes", "origins", "confirmed_by")},
            "agreement": agreement_json(sum(self.agreements, Agreement())) if self.agreements else None,
        }


def _ranked(counts: Counter[str]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))
