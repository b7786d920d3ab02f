from itertools import combinations

import pytest
from hypothesis import given

from aligner_app.engine.bitext import Link
from aligner_app.engine.bitext.rules import covers
from aligner_app.engine.evaluation import Agreement, agreement, differences
from aligner_app.engine.formats.alignments import read_alignments
from tests.engine.exchange.bitexts import sides, tangled_links

FIRST = [Link((0,), (0,)), Link((1, 2), (1,)), Link((3, 4), (2,)), Link((5,), (3,))]
SECOND = [
    Link((0,), (0,)),
    Link((1,), (1,)),
    Link((2,), ()),
    Link((3, 4), (2,)),
    Link((5,), ()),
    Link((), (3,)),
]


def test_a_worked_example():
    found = agreement(FIRST, SECOND)
    assert found == Agreement(4, 6, 2, both_cut=6, only_second_cuts=1, neither_cuts=1)
    assert (found.f1, found.jaccard) == pytest.approx((0.4, 0.25))
    assert found.kappa == pytest.approx((7 / 8 - 44 / 64) / (1 - 44 / 64))
    assert (found + found).kappa == pytest.approx(found.kappa)


def test_only_the_parts_count():
    parts = [(range(1), range(1)), (range(3, 5), range(2, 3))]
    assert agreement(FIRST, SECOND, parts) == Agreement(2, 2, 2, neither_cuts=1)
    assert differences(FIRST, SECOND, parts) == []
    [found] = differences(FIRST, SECOND, [([2], [])])
    assert (found.source, found.target) == ((1, 2), (1,))


def test_two_real_annotators(shared):
    def chapter(annotator):
        paths = (shared / "samples/intertext" / annotator).glob("*.002_*")
        return read_alignments({path.name: path.read_bytes() for path in paths})[0].links

    found = agreement(chapter("annotator-1"), chapter("annotator-2"))
    assert (found.first, found.second, found.shared) == (237, 242, 232)
    assert round(found.jaccard, 3) == 0.939


def test_a_link_that_crosses_far_takes_nothing_between_with_it():
    between = [Link((at,), (at,)) for at in range(1, 9)]
    first, second = (
        [Link((0,), (0,)), *between, Link((9,), (9,))],
        [Link((0,), (9,)), *between, Link((9,), (0,))],
    )
    [found] = differences(first, second)
    assert (found.source, found.target) == ((0, 9), (0, 9))


def test_one_long_slip_is_one_stretch():
    count = 20_000
    first = [Link((at,), (at,)) for at in range(count)]
    second = [Link((at,), ((at + 1) % count,)) for at in range(count)]
    assert [len(found.first) for found in differences(first, second)] == [count]


@given(first=tangled_links(5, 4), second=tangled_links(5, 4))
def test_differences_are_interchangeable_and_minimal(first, second):
    def sentences(links):
        return {(side, at) for link in links for side in (0, 1) for at in link.sides[side]}

    links = first
    for found in differences(first, second):
        links = [link for link in links if link not in found.first] + list(found.second)
        assert covers(links, range(5), range(4))
        for size in range(1, len(found.first)):
            for some in map(sentences, combinations(found.first, size)):
                assert sentences(link for link in found.second if sentences([link]) & some) != some
    assert set(sides(links)) == set(sides(second))
    assert agreement(first, second).kappa == pytest.approx(agreement(second, first).kappa)
