"""What a release says about itself."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

from aligner_app.alignments.parts import engine_parts
from aligner_app.engine.bitext import Link
from aligner_app.gold.adjudication import GoldWithSources, is_outdated
from aligner_app.gold.comparisons import agreement_counts, described_agreement
from aligner_app.gold.origins import checkers_of
from aligner_app.gold.starts import machine_links

_COUNTS = (
    *("bitexts", "sampled", "adjudicated", "reopened", "outdated"),
    *("source_sentences", "target_sentences", "links", "checked", "unchecked"),
    *("audited", "audited_unchecked", "most_wrong"),
)


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    shapes: Counter[str] = field(default_factory=Counter)
    origins: Counter[str] = field(default_factory=Counter)
    confirmed_by: Counter[str] = field(default_factory=Counter)
    agreements: list[list[int]] = field(default_factory=list)
    audits: list[dict[str, Any]] = field(default_factory=list)

    @classmethod
    def of(cls, case: GoldWithSources, links: Sequence[Link]) -> "Tally":
        """`links` are those of the gold that are released. Call in the snapshot that `case` was read in."""
        parts, report = engine_parts(case.gold.parts), case.audit_report()
        unchecked, most_wrong = sum(not link.confirmed for link in links), report.most_wrong()
        return cls(
            Counter(
                bitexts=1,
                sampled=int(parts is not None),
                adjudicated=int(len(case.sources) > 1),
                reopened=sum(source.reopened for source in case.sources),
                source_sentences=sum(len(link.source) for link in links),
                target_sentences=sum(len(link.target) for link in links),
                links=len(links),
                checked=len(links) - unchecked,
                unchecked=unchecked,
                outdated=int(is_outdated(case.gold)),
                audited=int(most_wrong is not None),
                audited_unchecked=0 if most_wrong is None else unchecked,
                most_wrong=most_wrong or 0,
            ),
            Counter(f"{len(link.source)}:{len(link.target)}" for link in links),
            Counter(link.extra["origin"] for link in links),
            Counter(name for link in links if link.confirmed for name in checkers_of(link)),
            [
                agreement_counts(first_links, second_links, machine_links([first, second]), parts)
                for (first, first_links), (second, second_links) in combinations(
                    zip(case.sources, case.source_links, strict=True), 2
                )
            ],
            [audit | {"bitext": case.gold.bitext.name} for audit in report.audits(of_whole_bitext=True)],
        )

    def add(self, other: "Tally") -> None:
        for name in ("counts", "shapes", "origins", "confirmed_by"):
            getattr(self, name).update(getattr(other, name))
        self.agreements += other.agreements
        self.audits += other.audits

    def json(self) -> dict[str, Any]:
        """Rankings are lists of pairs, since PostgreSQL keeps no order of keys."""
        agreements = [sum(column) for column in zip(*self.agreements, strict=True)]
        return {
            **{name: self.counts[name] for name in _COUNTS},
            **{name: _ranked(getattr(self, name)) for name in ("shapes", "origins", "confirmed_by")},
            "agreement": described_agreement(agreements) if agreements else None,
            "audits": self.audits,
        }


def _ranked(counts: Counter[str]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))
