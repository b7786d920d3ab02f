"""Moved passages, and links that cross a neighbour or skip a sentence."""

import random
from dataclasses import replace

import hypothesis
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Region, Request
from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.chains import out_of_order
from benchmarks.aligner import cases
from tests.engine.auto.test_alignment import prose
from tests.engine.auto.test_rules import checked
from tests.engine.methods.texts import bitext, document, rearranged, share_right, sides

SOURCE, TARGET = prose(500)
SWAPPED = rearranged(TARGET, range(100), range(260, 400), range(100, 260), range(400, 500))


@pytest.mark.parametrize(
    "order",
    [(0, 2, 1, 3, 4), (3, 1, 2, 0, 4), (1, 2, 3, 4, 0), (4, 3, 2, 1, 0)],
    ids=["neighbours", "far apart", "first to last", "reversed"],
)
def test_moved_chapters_are_linked_crosswise(order):
    target = rearranged(TARGET, *(range(100 * at, 100 * at + 100) for at in order))
    result = checked(Request(SOURCE, target))
    assert share_right(result.links, SOURCE, target) > 0.97
    assert [warning.endswith("were linked crosswise.") for warning in result.warnings] == [True]


def test_a_moved_scene_is_linked_in_subtitles_too():
    source, target = bitext(300)
    texts = [each.text for each in rearranged(target, range(50), range(80, 300), range(50, 80)).sentences]
    found = sides(checked(Request(source, document(texts))))
    assert sum(((at,), (at + 220,)) in found for at in range(50, 80)) >= 28


def test_a_setting_keeps_the_order():
    result = align(Request(SOURCE, SWAPPED, settings={"in_order": 1}))
    assert out_of_order(result.links) == []
    assert "lacks" in result.warnings[0]


def test_passages_that_each_side_lacks_are_not_linked():
    source, target = rearranged(SOURCE, range(100), range(200, 500)), rearranged(TARGET, range(400))
    assert out_of_order(align(Request(source, target)).links) == []


def test_no_passage_moves_across_an_anchor():
    links = checked(Request(SOURCE, SWAPPED, [Anchor(300, 140)])).links
    assert not any(
        link.is_two_sided and 100 <= link.source[0] < 260 and link.target[0] > 140 for link in links
    )


@pytest.mark.parametrize("region", [None, Region(range(75, 425), range(75, 425))])
def test_a_moved_passage_stays_while_a_person_confirms_its_links(region):
    request = Request(SOURCE, SWAPPED)
    first = align(request).links
    moved = out_of_order(first)
    request.confirmed = request.moved = [replace(link, confirmed=True) for link in moved[:-2]]
    again = checked(replace(request, region=region))
    assert len(moved) > 130
    assert {link.sides for link in moved} <= set(sides(again))


def test_a_moved_passage_is_found_in_a_region_without_memory():
    source, target = prose(3000)
    target = rearranged(target, range(1500), range(1540, 1600), range(1500, 1540), range(1600, 3000))
    found = sides(checked(Request(source, target, region=Region(range(1480, 1620), range(1480, 1620)))))
    assert sum(((at,), (at + 60,)) in found for at in range(1500, 1540)) >= 38


def test_a_sentence_that_stands_a_little_later_is_proposed_with_doubt():
    target = rearranged(TARGET, range(200), range(201, 204), range(200, 201), range(204, 500))
    [link] = out_of_order(checked(Request(SOURCE, target)).links)
    assert link.sides == ((200,), (203,))
    assert link.confidence <= 0.7


def test_a_link_skips_a_caption():
    texts = [each.text for each in SOURCE.sentences]
    source = document([*texts[:200], f"{texts[200][:-1]} {texts[201]}", *texts[202:400]])
    target = rearranged(TARGET, range(201), range(450, 451), range(201, 400))
    assert {((200,), (200, 202)), ((), (201,))} <= set(sides(checked(Request(source, target))))


@hypothesis.settings(max_examples=25)
@given(seed=st.integers(0, 10**6), anchors=st.integers(0, 2), confirmed=st.integers(0, 4))
def test_the_rules_hold_however_the_target_is_shuffled(seed, anchors, confirmed):
    chance = random.Random(seed)
    order = list(range(120))
    for _ in range(6):
        first, count = chance.randrange(120), chance.choice((1, 1, 2, 15))
        part, order[first : first + count] = order[first : first + count], []
        place = max(first + chance.choice((-40, -3, -1, 1, 2, 40)), 0)
        order[place:place] = part
    target = rearranged(TARGET, order)
    cuts = [Anchor(at, at) for at in sorted(chance.sample(range(120), anchors))]
    links = [
        Link((order[at],), (at,), confirmed=True) for at in chance.sample(range(120), confirmed * (not cuts))
    ]
    checked(Request(rearranged(SOURCE, range(120)), target, cuts, links, out_of_order(links)))


@pytest.mark.parametrize("name", [cases.SUBTITLES, cases.MAC, cases.CANDIDE_EL, cases.TIBETAN, cases.ALIGNAR])
def test_no_passage_moves_in_public_gold(shared, name):
    for case in cases.cases_of(name):
        assert len(out_of_order(align(Request(case.source, case.target)).links)) < 4
