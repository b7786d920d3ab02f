import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.paths.band_search import path_through, search_widening
from aligner_app.engine.align.request import Request
from tests.engine.methods.texts import document, sides

PRIORS = {(1, 1): 0.89, (1, 0): 0.0099, (0, 1): 0.0099, (2, 1): 0.089, (1, 2): 0.089, (2, 2): 0.011}


def of_lengths(lengths, paragraphs=()):
    result = document("x" * length for length in lengths)
    for sentence, paragraph in zip(result.sentences, paragraphs, strict=False):
        sentence.paragraph = paragraph
    return result


def every_alignment(source, target, i=0, j=0):
    """Each with its probability by Gale and Church's formula."""
    if (i, j) == (len(source), len(target)):
        yield [], 1.0
    for (down, across), prior in PRIORS.items():
        if i + down <= len(source) and j + across <= len(target):
            own, other = sum(source[i : i + down]), sum(target[j : j + across])
            chance = prior * math.erfc(abs(own - other) / math.sqrt(6.8 * (own + other)))
            link = tuple(range(i, i + down)), tuple(range(j, j + across))
            for rest, rest_chance in every_alignment(source, target, i + down, j + across):
                yield [link, *rest], chance * rest_chance


LENGTHS = st.lists(st.integers(1, 90), min_size=1, max_size=4)


@given(LENGTHS, LENGTHS)
def test_agrees_with_trying_every_alignment(source, target):
    links = align(Request(of_lengths(source), of_lengths(target), settings={"ratio": 1}), "length").links
    tried = list(every_alignment(source, target))
    own = max(chance for found, chance in tried if set(found) == {link.sides for link in links})
    assert own == pytest.approx(max(chance for _, chance in tried), rel=0.2)
    for link in links:
        if link.is_two_sided:
            holding = sum(chance for found, chance in tried if link.sides in found)
            assert link.confidence == pytest.approx(holding / sum(chance for _, chance in tried), abs=0.04)


def test_measures_the_ratio_of_a_terser_language():
    result = align(Request(of_lengths([10, 50, 20, 30]), of_lengths([40, 120, 80, 200])), "length")
    assert sides(result) == [((0,), (0,)), ((1,), (1, 2)), ((2, 3), (3,))]


def test_paragraphs_decide_what_lengths_leave_open():
    source = of_lengths([60, 6, 60], [0, 0, 1]), of_lengths([60, 6, 60], [0, 1, 1])
    source[0].sentences += of_lengths([200, 90], [2, 2]).sentences
    source[1].sentences += of_lengths([200, 90], [2, 2]).sentences
    target = of_lengths([63, 63, 200, 90], [0, 1, 2, 2])
    assert sides(align(Request(source[0], target), "length"))[0] == ((0, 1), (0,))
    assert sides(align(Request(source[1], target), "length"))[1] == ((1, 2), (1,))


def test_a_long_text_is_followed_far_from_the_diagonal():
    chance = random.Random(0)
    lengths = [chance.randint(20, 300) for _ in range(8000)]
    halves = [part for length in lengths[:2000] for part in (length // 2, length - length // 2)]
    found = sides(align(Request(of_lengths(lengths), of_lengths(halves + lengths[2000:])), "length"))
    assert found[2000:] == [((at,), (at + 2000,)) for at in range(2000, 8000)]


def test_the_band_widens_until_it_holds_the_path():
    wanted = path_through(np.array([(100, 400)]), 500, 500)

    def nearest_inside(band):
        inside = np.clip(wanted[:, 1], band.low[wanted[:, 0]], band.high[wanted[:, 0]])
        return np.column_stack([wanted[:, 0], inside])

    assert (search_widening(nearest_inside, path_through(np.empty(0), 500, 500), reach=6) == wanted).all()
