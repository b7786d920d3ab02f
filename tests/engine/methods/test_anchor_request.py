from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import anchorline
from aligner_app.engine.align.anchor_request import (
    ENDING_SURPLUS,
    LEAST_SURPLUS,
    LOW_CONFIDENCE,
    anchor_request,
    is_lost_at,
)
from aligner_app.engine.bitext import Anchor, Link

SURE, LOST = 0.95, 0.2


def one_to_one(*runs):
    """Each run is a count and a confidence."""
    confidences = [confidence for count, confidence in runs for _ in range(count)]
    return [Link((at,), (at,), confidence) for at, confidence in enumerate(confidences)]


def test_it_asks_in_the_middle_of_the_passage_with_the_most_doubt():
    request = anchor_request(one_to_one((50, SURE), (30, LOST), (120, SURE), (90, LOST), (10, SURE)))
    assert (request.source, request.target) == (range(200, 290), range(200, 290))
    assert abs(request.sentence - 245) < 10


def test_the_middle_is_that_of_the_doubt():
    assert anchor_request(one_to_one((100, 0.0), (100, 0.5))).sentence < 85


def test_near_the_middle_it_prefers_the_surest_two_sided_link():
    links = one_to_one((100, LOST))
    links[2], links[52] = replace(links[2], confidence=0.5), replace(links[52], confidence=0.4)
    links[49:50] = [Link((49,), (), 0.5), Link((), (49,), 0.5)]
    assert anchor_request(links).sentence == 52


def test_the_other_sentences_spread_over_the_passage():
    others = anchor_request(one_to_one((200, LOST))).others
    assert 60 < others[0] < 140
    assert min(others) < 40 < 160 < max(others)


@pytest.mark.parametrize(
    "links",
    [
        [],
        one_to_one((500, 0.6)),
        one_to_one((500, None)),
        one_to_one(*[(3, LOST), (4, SURE)] * 100),
        one_to_one((50, SURE), (LEAST_SURPLUS - 1, 0.0), (50, SURE)),
        [Link((at,), (), SURE) for at in range(100)],
        [Link((), (at,), LOST) for at in range(100)],
    ],
    ids=["empty", "hard", "unrated", "scattered", "short", "surely untranslated", "no source sentence"],
)
def test_no_request(links):
    assert anchor_request(links) is None


def test_one_sided_links_count():
    request = anchor_request([Link((at,), (), LOST) for at in range(60)])
    assert (request.source, request.target) == (range(60), range(0))


@pytest.mark.parametrize(
    ("sure", "stop"), [(ENDING_SURPLUS - 1, 130 + ENDING_SURPLUS - 1), (ENDING_SURPLUS, 80)]
)
def test_only_enough_sure_links_end_a_passage(sure, stop):
    assert anchor_request(one_to_one((80, LOST), (sure, SURE), (50, LOST))).source == range(stop)


def test_an_anchor_or_a_confirmed_link_ends_a_passage():
    links = one_to_one((100, LOST))
    assert anchor_request(links, [Anchor(30, 30)]).source == range(30, 100)
    links[70] = replace(links[70], confirmed=True)
    assert anchor_request(links).source == range(70)


def test_either_sentence_of_an_anchor_may_lie_in_the_passage():
    links = one_to_one((50, SURE), (50, LOST), (50, SURE))
    places = [Anchor(60, 10), Anchor(10, 60), Anchor(10, 110)]
    assert [is_lost_at([place], links, []) for place in places] == [True, True, False]


@st.composite
def alignments(draw):
    """Runs of links of any shape and state, with anchors between some."""
    random = draw(st.randoms(use_true_random=True))
    links, anchors, source, target = [], [], 0, 0
    for _ in range(draw(st.integers(1, 6))):
        least, most = random.choice([(0, 0.5), (0, 0.8), (0.6, 1)])
        for _ in range(random.randrange(80)):
            down, across = random.choice([(1, 1), (1, 1), (3, 1), (1, 2), (1, 0), (0, 1)])
            if down and across and random.random() < 0.02:
                anchors.append(Anchor(source, target))
            sides = tuple(range(source, source + down)), tuple(range(target, target + across))
            confidence = None if random.random() < 0.05 else random.uniform(least, most)
            links.append(Link(*sides, confidence, confirmed=random.random() < 0.01))
            source, target = source + down, target + across
    random.shuffle(links)
    return links, anchors


@given(alignments())
def test_answering_each_request_comes_to_an_end(alignment):
    links, anchors = alignment
    for _ in range(len(links) + 1):
        request = anchor_request(links, anchors)
        assert request == anchor_request(links[::-1], anchors[::-1])
        if request is None:
            return
        inside = [
            link
            for link in links
            if (link.source[0] in request.source if link.source else link.target[0] in request.target)
        ]
        assert not any(link.confirmed for link in inside)
        assert not any(anchor.source in request.source[1:] for anchor in anchors)
        assert any(link.confidence is not None and link.confidence < LOW_CONFIDENCE for link in inside)
        asked = [request.sentence, *request.others]
        assert len(set(asked)) == len(asked)
        assert set(asked) <= {link.source[0] for link in inside if link.source} - {at for at, _ in anchors}
        assert is_lost_at([Anchor(request.sentence, -1)], links, anchors)
        links = [replace(link, confirmed=True) if request.sentence in link.source else link for link in links]
    pytest.fail("It went on asking")


@pytest.mark.parametrize(
    "files",
    [
        ("subtitles/saul/en.srt", "subtitles/saul/de.srt"),
        ("prose/orwell-hu-en/book.hu.txt", "prose/orwell-hu-en/book.en.txt"),
    ],
)
def test_a_film_and_a_novel_get_no_request(shared, files):
    assert anchorline.align(*(shared / "gold" / name for name in files)).anchor_request is None
