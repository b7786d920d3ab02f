"""Synchronization, as the aligner reports it."""

import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext import Anchor, Document
from aligner_app.engine.bitext.time_map import Piece, TimeMap
from aligner_app.engine.sync.pinning import pinned
from tests.engine.methods.texts import bitext, on_another_clock, rearranged, share_right

SOURCE, EXACT = bitext(400, names=0)
CHANCE = random.Random(0)
TARGET = Document(
    [
        replace(each, start=each.start + CHANCE.gauss(0, 0.15), end=each.end + CHANCE.gauss(0, 0.2))
        for each in EXACT.sentences
    ]
)


def errors(time_map, moved):
    original = {each.id: each.start for each in TARGET.sentences}
    return np.abs([time_map.apply(each.start) - original[each.id] for each in moved.sentences])


def with_breaks(original, *breaks):
    for first, seconds in breaks:
        original = on_another_clock(original, 1, seconds, first)
    return original


def test_files_that_agree_are_left_alone():
    result = align(Request(SOURCE, TARGET))
    assert result.time_map.is_identity
    assert result.warnings == []


@pytest.mark.parametrize("ratio", [1, 25 / 23.976, 24 / 25, 1.001, 30 / 25, 0.91])
def test_finds_offset_frame_rate_and_breaks(ratio):
    breaks = (12, 40), (100, 5), (130, 600), (250, 31), (300, 8), (390, 75)
    moved = with_breaks(on_another_clock(TARGET, ratio, 4000), *breaks)
    result = align(Request(SOURCE, moved))
    assert errors(result.time_map, moved).max() < 0.25
    assert share_right(result.links, SOURCE, moved) == 1


@pytest.mark.parametrize("cut_from", ["source", "target"])
def test_finds_a_cut_scene(cut_from):
    whole = SOURCE if cut_from == "source" else TARGET
    seconds = whole.sentences[210].start - whole.sentences[150].start
    cut = on_another_clock(rearranged(whole, range(150), range(210, 400)), 1, -seconds, 150)
    pair = (cut, TARGET) if cut_from == "source" else (SOURCE, cut)
    result = align(Request(*pair))
    assert [abs(piece.offset) for piece in result.time_map.pieces] == pytest.approx([0, seconds], abs=0.1)
    assert share_right(result.links, *pair) > 0.99


def test_a_file_for_the_second_half_of_the_film():
    half = on_another_clock(rearranged(TARGET, range(200, 400)), 1, -TARGET.sentences[200].start)
    result = align(Request(SOURCE, half))
    assert errors(result.time_map, half).max() < 0.1
    assert result.warnings == [
        "200 of the 400 sentences of the source lie in passages that the target lacks."
    ]
    assert len(align(Request(half, SOURCE)).time_map.pieces) == 1


def test_says_so_where_the_films_differ():
    result = align(Request(SOURCE, bitext(400, seed=1)[1]))
    assert "do not seem to be the same film" in result.warnings[0]
    assert result.time_map.is_identity


def test_useless_times_leave_the_text_to_decide():
    flat = Document([replace(each, start=0.0, end=0.0) for each in TARGET.sentences])
    result = align(Request(SOURCE, flat))
    assert "have the same time" in result.warnings[0]
    assert share_right(result.links, SOURCE, flat) == 1


def test_breaks_survive_between_anchors():
    moved = with_breaks(TARGET, (100, 45), (200, 20))
    time_map = align(Request(SOURCE, moved, [Anchor(50, 50), Anchor(300, 300)])).time_map
    assert errors(time_map, moved).max() < 0.5
    for at in (50, 300):
        assert time_map.apply(moved.sentences[at].start) == pytest.approx(SOURCE.sentences[at].start)


@given(st.dictionaries(st.integers(0, 300), st.floats(-3, 3), max_size=6))
def test_pinning_bends_a_map_only_near_the_anchors(bends):
    original = TimeMap((Piece(0, 1.04, 2), Piece(150, 1.04, 60)))
    points = [(float(original.apply(moment)) + bend, float(moment)) for moment, bend in bends.items()]
    bent = pinned(original, points)
    for source, target in points:
        if all(abs(target - other) > 6 for _, other in points if other != target):
            assert bent.apply(target) == pytest.approx(source, abs=1e-5)
    far = [moment for moment in range(-50, 400) if all(abs(moment - at) > 16 for at in bends)]
    assert bent.apply(far) == pytest.approx(original.apply(far), abs=1e-5)
