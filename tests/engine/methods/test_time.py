import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.align.anchor_selection import type_ratio
from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext import Anchor
from aligner_app.engine.sync.two_point import map_through
from tests.engine.methods.texts import DICTIONARY, bitext, on_another_clock, share_right, sides, timed


def test_two_points_give_one_ratio_and_offset():
    (piece,) = map_through([(115, 100), (11, 20)]).pieces
    assert (piece.ratio, piece.offset) == pytest.approx((1.3, -15))


def test_no_point_changes_nothing_and_one_shifts():
    assert map_through([]).is_identity
    assert map_through([(10, 14)]).apply([0, 100]).tolist() == [-4, 96]


def test_between_points_the_map_is_straight_and_outside_it_keeps_the_overall_ratio():
    time_map = map_through([(10, 10), (40, 20), (50, 30)])
    assert time_map.apply([5, 15, 25, 40]).tolist() == [0, 25, 45, 70]


def test_close_points_do_not_set_the_speed_of_the_rest():
    assert map_through([(10, 10), (12.5, 12)], least_span=30).apply([1012]).tolist() == [1012.5]


@given(st.lists(st.tuples(st.floats(-10, 9000), st.floats(-10, 9000)) | st.just((5.0, 5.0)), max_size=6))
def test_any_points_give_a_forward_map_through_them(points):
    time_map = map_through(points)
    assert all(piece.ratio > 0 and np.isfinite(piece).all() for piece in time_map.pieces)
    for target, source in {target: source for source, target in reversed(points)}.items():
        assert time_map.apply(target) == pytest.approx(source, abs=1e-3)


def test_links_the_slots_that_overlap_most():
    source = timed((0, 2), (3, 4), (4, 6), (8, 9), (12, 18))
    target = timed((0.5, 2), (3, 6), (10, 11), (12, 14), (14, 16), (16, 18))
    result = align(Request(source, target), "time")
    assert sides(result) == [((0,), (0,)), ((1, 2), (1,)), ((3,), ()), ((), (2,)), ((4,), (3, 4, 5))]
    assert [link.extra.get("overlap") for link in result.links] == ["0.750", "1.000", None, None, "1.000"]


def test_a_grazing_slot_does_not_take_anothers_partner():
    assert sides(align(Request(timed((0, 3.1), (3.1, 5)), timed((3, 5))), "time")) == [
        ((0,), ()),
        ((1,), (0,)),
    ]


def test_anchors_synchronize_across_a_break():
    source, target = bitext(120)
    target = on_another_clock(on_another_clock(target, 1.04, 30), 1, 80, first=60)
    lost = align(Request(source, target), "time").links
    found = align(Request(source, target, [Anchor(at, at) for at in (0, 59, 60, 119)]), "time").links
    assert share_right(lost, source, target) < 0.1
    assert share_right(found, source, target) == 1
    assert np.mean([link.confidence for link in lost]) < 0.5 < min(link.confidence for link in found)


@pytest.mark.parametrize(
    ("method", "names", "dictionary"),
    [("time-cognates", 0.1, []), ("time-dictionary", 0, DICTIONARY), ("time-dictionary", 0, [])],
)
def test_finds_the_ratio_and_offset(method, names, dictionary):
    source, target = bitext(200, names)
    result = align(Request(source, on_another_clock(target, 1.25, 50), dictionary=dictionary), method)
    (piece,) = result.time_map.pieces
    assert (piece.ratio, piece.offset) == pytest.approx((0.8, -40))
    assert share_right(result.links, source, target) == 1
    assert not result.warnings


def test_says_so_when_there_are_no_cognates():
    result = align(Request(*bitext(60, names=0)), "time-cognates")
    assert result.time_map.is_identity
    assert result.warnings[0].startswith("No cognates in the first or last 25 sentences")


def test_the_map_passes_through_an_anchor_that_the_cognates_contradict():
    source, target = bitext(100)
    time_map = align(Request(source, target, [Anchor(50, 54)]), "time-cognates").time_map
    assert time_map.apply(target.sentences[54].start) == pytest.approx(source.sentences[50].start)


def test_alignment_type_ratio():
    assert type_ratio(two_sided=2, one_sided=1) == 3 / 2
