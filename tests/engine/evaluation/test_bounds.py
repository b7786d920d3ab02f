import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import hypergeom

from aligner_app.engine.bitext import Link
from aligner_app.engine.errors import Refused
from aligner_app.engine.evaluation import (
    BlockSums,
    Scores,
    audit_result,
    audit_sample,
    audit_size,
    human_agreement,
    score,
    score_blocks,
)


def diagonal(count, **fields):
    return [Link((at,), (at,), **fields) for at in range(count)]


def with_slips(count, starts):
    """Each slip joins three links in one."""
    kept = [link for link in diagonal(count) if link.source[0] // 3 * 3 not in starts]
    return kept + [Link(*[(at, at + 1, at + 2)] * 2) for at in starts]


def test_the_statement_rounds_its_bound_up():
    assert (
        str(audit_result(4200, 150, 1))
        == "1 wrong in 150 read; at most 3.1% of the 4,200 unchecked links are wrong"
    )
    assert audit_result(30, 30, 2).most_wrong == 2
    with pytest.raises(Refused):
        audit_result(30, 5, 6)


@given(st.integers(1, 5000), st.data())
def test_the_bound_is_the_last_number_that_the_sample_does_not_rule_out(links, data):
    read = data.draw(st.integers(1, min(links, 400)))
    wrong = data.draw(st.integers(0, read))
    most = audit_result(links, read, wrong).most_wrong
    assert hypergeom.cdf(wrong, links, most, read) > 0.05 - 1e-9
    assert most == links or hypergeom.cdf(wrong, links, most + 1, read) <= 0.05 + 1e-9


@given(st.integers(1, 5000), st.sampled_from([0.005, 0.03, 0.05, 0.5]), st.integers(0, 5))
def test_the_size_is_the_least_that_reaches_the_bound(links, bound, allowed):
    size = audit_size(links, bound, allowed)
    assert size == links or audit_result(links, size, allowed).bound <= bound + 1e-12
    assert size - 1 <= allowed or audit_result(links, size - 1, allowed).bound > bound


def test_the_bound_holds_where_the_wrong_links_lie_together():
    links, size = diagonal(400), audit_size(400, 0.05, 1)
    found = [sum(link.source[0] < 30 for link in audit_sample(links, size, seed)) for seed in range(300)]
    assert 0.95 <= sum(audit_result(400, size, wrong).most_wrong >= 30 for wrong in found) / 300 < 1


def test_the_interval_covers_the_true_figure_although_errors_come_in_runs():
    runs = []
    for seed in range(200):
        draw = random.Random(seed)
        test = with_slips(300, {at for at in range(0, 300, 3) if draw.random() < 0.1})
        runs.append(BlockSums.of(score_blocks(diagonal(300), test)))
        assert runs[-1].scores == score(diagonal(300), test)
    true = sum(runs, BlockSums()).scores.strict
    for figure in range(3):
        assert sum(run.strict[figure].low <= true[figure] <= run.strict[figure].high for run in runs) >= 186
    low, high = sum(runs, BlockSums()).strict.f1
    assert 0 < high - low < 0.01


def test_few_links_give_a_wide_interval_even_without_an_error():
    assert BlockSums.of([Scores(correct=14, found=14)]).strict.f1 == pytest.approx((0.646, 1), abs=0.001)
    assert BlockSums.of([]).lax.recall == (0, 1)


def test_agreement_counts_only_where_people_were():
    machine = diagonal(100)
    first = [
        *diagonal(3, confirmed=True),
        *machine[3:50],
        Link((50, 51), (50, 51), confirmed=True),
        *machine[52:],
    ]
    second = [machine[0], Link((1, 2), (1, 2), confirmed=True), *first[3:]]
    counts = human_agreement(first, second, machine)
    assert (counts.first_checked, counts.second_checked, counts.shared_checked) == (3, 2, 1)
    assert (counts.departures, counts.shared_departures, counts.departed.f1) == (2, 1, 0.4)


def test_a_sentence_split_since_is_no_departure():
    both = [Link((0, 5), (0,)), Link((10,), (10,))]
    assert human_agreement(both, both, [Link((0,), (0,)), Link((10,), (10,))]).departures == 0
