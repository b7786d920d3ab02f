import subprocess
import sys
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.ndimage import correlate

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.plot import STAGES, BitextMap, compute_map, filters
from aligner_app.engine.align.plot.dotplot import Dots
from aligner_app.engine.align.request import Request
from aligner_app.engine.bitext import Anchor, Document
from aligner_app.engine.bitext.rules import clashing_anchors, covers
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments.read import read_numbered
from aligner_app.engine.formats.documents import ReadOptions, read_document
from tests.engine.methods.texts import DICTIONARY, bitext, rearranged, share_right

SOURCE, TARGET = bitext(300, names=0.3)
SWAPPED = rearranged(TARGET, range(100), range(130, 200), range(100, 130), range(200, 250), range(270, 300))


@pytest.fixture(scope="module")
def swapped_map():
    return compute_map(SOURCE, SWAPPED)


def dots_of(image):
    x, y = (np.ascontiguousarray(side) for side in np.nonzero(image))
    return Dots(x, y, image[x, y].astype(float))


@pytest.mark.parametrize("mask", filters.MASKS)
def test_sparse_convolution_equals_the_dense_one(mask):
    chance = np.random.default_rng(0)
    image = chance.random((30, 40)) * (chance.random((30, 40)) < 0.3)
    dense = correlate(image, mask / mask[len(mask) // 2, len(mask) // 2], mode="constant")
    assert filters.convolved(dots_of(image), mask, 30) == pytest.approx(dense[image > 0])


def test_normalization_weakens_a_word_that_meets_many():
    assert filters.normalized(dots_of(np.array([[1, 0, 0], [0, 1, 1]]))).weight == pytest.approx(
        [1, 0.5**0.5, 0.5**0.5]
    )


def test_texture_prefers_one_dot_a_row_to_a_blot_or_a_lone_dot():
    def at_centre(image):
        return filters.texture(Dots(np.array([2]), np.array([2]), np.ones(1)), dots_of(image), 5, 2, 2, 2)[0]

    assert at_centre(np.eye(5)) == pytest.approx((5 + 4 + 3) / 5)
    assert at_centre(np.ones((5, 5))) == pytest.approx((1 + 7 / 25) / 5)
    assert at_centre(np.diag([0, 0, 1, 0, 0])) == pytest.approx(1 / 5)


def test_hough_keeps_the_dots_of_a_line_and_no_row_or_column():
    image = np.zeros((100, 900))
    image[np.arange(0, 100, 4), np.arange(0, 100, 4) + 200] = image[::12, 600] = image[50, 700::12] = 1
    dots = dots_of(image)
    incidences, _ = filters.hough(dots, 1.0, 8.0, 5.0)
    assert ((incidences > 0) == (dots.y - dots.x == 200)).all()


def test_a_faithful_translation_is_one_line():
    found = compute_map(SOURCE, TARGET)
    assert (len(found.lines), found.omitted, found.moved) == (1, [], [])


@pytest.mark.parametrize("gap", [range(40), range(120, 160), range(260, 300), range(60, 230)])
@pytest.mark.parametrize("side", ["source", "target"])
def test_finds_a_deleted_passage(gap, side):
    rest = range(gap.start), range(gap.stop, 300)
    pair = (SOURCE, rearranged(TARGET, *rest)) if side == "source" else (rearranged(SOURCE, *rest), TARGET)
    found = compute_map(*pair)
    (omitted,) = found.omitted
    assert omitted.side == side
    assert (omitted.sentences.start, omitted.sentences.stop, omitted.other) == pytest.approx(
        (gap.start, gap.stop, gap.start), abs=2
    )
    assert not found.moved


def test_a_moved_passage_comes_with_its_crossing_links(swapped_map):
    (moved,) = swapped_map.moved
    assert (moved.source, moved.target) == (range(100, 130), range(170, 200))
    assert [link.sides for link in moved.links] == [((at,), (at + 70,)) for at in range(100, 130)]
    assert [line.moved for line in swapped_map.lines] == [False, True, False, False, False]


def test_two_distant_passages_may_trade_places():
    target = rearranged(TARGET, range(30), range(220, 250), range(60, 220), range(30, 60), range(250, 300))
    found = compute_map(SOURCE, target)
    assert [(each.source.start, each.target.start) for each in found.moved] == [(30, 220), (220, 30)]
    assert all(covers(each.links, each.source, each.target) for each in found.moved)


def test_the_method_reports_passages_and_links_moved_ones_on_request():
    result = align(Request(SOURCE, SWAPPED), "plot")
    omitted, moved = result.warnings
    assert omitted.startswith("Source sentences 250 to 269 are missing from the target")
    assert moved.startswith("Source sentences 100 to 129 were moved to target sentences 170 to 199")
    assert {((at,), ()) for at in range(100, 130)} <= {link.sides for link in result.links}
    accepted = align(Request(SOURCE, SWAPPED, settings={"link_moved": 1}), "plot")
    assert share_right(accepted.links, SOURCE, SWAPPED) > 0.98


@pytest.mark.parametrize(("measure", "dictionary"), [(0, []), (1, []), (2, DICTIONARY)])
def test_each_measure_finds_a_swap_without_any_shared_word(measure, dictionary):
    source, target = bitext(400, names=0)
    target = rearranged(target, range(200), range(230, 280), range(200, 230), range(280, 400))
    (moved,) = compute_map(source, target, dictionary, settings={"measure": measure}).moved
    assert (moved.source.start, moved.source.stop) == pytest.approx((200, 230), abs=2)


def test_unrelated_texts_show_no_line():
    result = align(Request(bitext(200, 0, seed=1)[0], bitext(200, 0, seed=2)[1]), "plot")
    assert result.warnings == ["The dotplot shows no line, so lengths alone decided. A dictionary may help."]


def test_the_filters_remove_noise(swapped_map):
    def share_true(stage):
        points = swapped_map.points(stage, limit=10**6)
        true = [SOURCE.sentences[int(p.source)].id == SWAPPED.sentences[int(p.target)].id for p in points]
        return np.average(true, weights=[point.weight for point in points])

    shares = {stage: share_true(stage) for stage in STAGES}
    assert shares["dots"] < shares["normalized"] < shares["texture"] < shares["hough"]
    assert shares["combined"] > 0.9


@given(st.sampled_from(list(STAGES)), st.floats(0, 300), st.floats(0, 300), st.integers(0, 400))
def test_a_viewport_gives_its_heaviest_points_with_their_words(swapped_map, stage, top, left, limit):
    view = (top, top + 60), (left, left + 90)
    every, some = swapped_map.points(stage, *view, limit=10**6), swapped_map.points(stage, *view, limit=limit)
    assert len(some) == min(limit, len(every))
    assert sorted(p.weight for p in some) == sorted(p.weight for p in every)[len(every) - len(some) :]
    for point in some:
        assert top - 0.01 <= point.source <= top + 60.01
        assert left - 0.01 <= point.target <= left + 90.01
        assert point.source_word in SOURCE.sentences[int(point.source)].text
        assert point.target_word in SWAPPED.sentences[int(point.target)].text


def test_an_unknown_stage_is_refused(swapped_map):
    with pytest.raises(Refused, match="no stage blur"):
        swapped_map.points("blur")


def test_proposed_anchors_are_true_and_fit_what_is_there(swapped_map):
    anchors = [proposal.anchor for proposal in swapped_map.proposed_anchors()]
    assert len(anchors) >= 6
    assert all(SOURCE.sentences[i].id == SWAPPED.sentences[j].id for i, j in anchors)
    assert all(first < second for first, second in pairwise(anchors))
    assert not any(link.spans(anchor) for anchor in anchors for link in swapped_map.moved[0].links)
    beside = [proposal.anchor for proposal in swapped_map.proposed_anchors([Anchor(10, 70)])]
    assert 0 < len(beside) < len(anchors)
    assert not clashing_anchors([*beside, Anchor(10, 70)])


def test_a_map_survives_storage(swapped_map):
    for original in (swapped_map, compute_map(Document([]), TARGET)):
        stored = BitextMap.from_bytes(original.to_bytes())
        for name in ("source_count", "target_count", "lines", "proposals", "omitted", "moved"):
            assert getattr(stored, name) == getattr(original, name)
        assert all(stored.points(stage) == original.points(stage) for stage in STAGES)


@pytest.mark.slow
def test_what_web_requests_use_imports_no_compiler():
    code = (
        "import sys, aligner_app.engine.align.plot, aligner_app.engine.align.proposals; print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"numba", "scipy"} & set(loaded.split())


@pytest.fixture(scope="module")
def prose(shared):
    """Text+Berg's development text. Source sentences 145, 205 and 292 begin links."""
    folder = shared / "gold" / "prose" / "textberg-dev-de-fr"
    source, target = (
        read_document((folder / name).read_bytes(), name, ReadOptions(splitting="lines"))
        for name in ("dev.de.txt", "dev.fr.txt")
    )
    starts = {
        link.source[0]: link.target[0]
        for link in read_numbered((folder / "dev.gold").read_bytes(), "gold")
        if link.is_two_sided
    }
    return source, target, [starts[at] for at in (145, 205, 292)]


def test_real_prose_with_a_section_deleted(prose):
    source, target, (first, second, _) = prose
    found = compute_map(source, rearranged(target, range(first), range(second, len(target.sentences))))
    (omitted,) = [passage.sentences for passage in found.omitted if passage.side == "source"]
    assert (omitted.start, omitted.stop) == pytest.approx((145, 205), abs=5)
    assert not found.moved


def test_real_prose_with_two_sections_swapped(prose):
    source, target, (first, second, end) = prose
    spans = range(first), range(second, end), range(first, second), range(end, len(target.sentences))
    (moved,) = compute_map(source, rearranged(target, *spans)).moved
    assert (moved.source.start, moved.source.stop, moved.target.stop) == pytest.approx((145, 205, end), abs=3)
