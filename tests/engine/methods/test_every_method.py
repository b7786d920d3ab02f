from dataclasses import replace

import hypothesis
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.align.methods import METHODS, align
from aligner_app.engine.align.request import Region, Request
from aligner_app.engine.bitext import Anchor, Document, Link, Sentence
from aligner_app.engine.bitext.rules import covers
from tests.engine.methods.texts import DICTIONARY, bitext, rearranged, share_right, sides

every_method = pytest.mark.parametrize("method", [name for name in METHODS if name != "auto"])

WORDS = st.sampled_from(["harbour", "harbor", "Marta", "a", "1912", "港", "口", "…", "bo" * 200])
TEXTS = st.lists(WORDS, max_size=8).map(" ".join) | st.text(max_size=12)
TIMES = st.floats(0, 100).map(lambda seconds: round(seconds, 1))
SENTENCES = st.builds(Sentence, st.just("1"), TEXTS, st.integers(0, 2), start=TIMES, end=TIMES)
DOCUMENTS = st.lists(SENTENCES, max_size=14).map(Document)
SOURCE, TARGET = bitext(90, names=0.2)
# Long enough for PlotAlign to find a moved passage.
SWAPPED = SOURCE, rearranged(TARGET, range(20), range(45, 70), range(20, 45), range(70, 90))


@st.composite
def requests(draw):
    """Anchors, confirmed links and a region, all taken from one arbitrary alignment."""
    source, target = draw(st.tuples(DOCUMENTS, DOCUMENTS) | st.just(SWAPPED))
    rows, columns = len(source.sentences), len(target.sentences)
    cuts, links = [Anchor(0, 0)], []
    while cuts[-1] != (rows, columns):
        (i, j), (down, across) = cuts[-1], draw(st.tuples(st.integers(0, 2), st.integers(0, 2)))
        cut = Anchor(min(i + down, rows), min(j + across, columns))
        cuts.append(cut if cut != (i, j) else Anchor(min(i + 1, rows), min(j + 1, columns)))
        links.append(Link(tuple(range(i, cuts[-1][0])), tuple(range(j, cuts[-1][1])), confirmed=True))
    some = st.sets(st.sampled_from(links), max_size=4) if links else st.just(set())
    anchors = [Anchor(link.source[0], link.target[0]) for link in draw(some) if link.is_two_sided]
    first, last = sorted(draw(st.tuples(st.sampled_from(cuts), st.sampled_from(cuts))))
    region = draw(st.sampled_from([None, Region(range(first[0], last[0]), range(first[1], last[1]))]))
    dictionary = draw(st.sampled_from([[], DICTIONARY[:50]]))
    return Request(source, target, anchors, list(draw(some)), region=region, dictionary=dictionary)


@every_method
@hypothesis.settings(max_examples=40)
@given(given_request=requests(), data=st.data())
def test_keeps_the_rules_on_any_input(method, given_request, data):
    shares = []
    settings = {
        each.name: data.draw(st.sampled_from([each.default, each.default, each.least, each.most]))
        for each in METHODS[method].settings
    }
    request = replace(given_request, settings=settings, progress=lambda share, stage: shares.append(share))
    links = align(request, method).links

    sources, targets = request.area
    assert covers(links, sources, targets)
    inside = [
        link
        for link in request.confirmed
        if set(link.source) & set(sources) or set(link.target) & set(targets)
    ]
    assert {link for link in links if link.confirmed} == set(inside)
    assert all(0 <= link.confidence <= 1 for link in links if not link.confirmed)
    for anchor in request.anchors:
        assert not any(link.spans(anchor) for link in links)
        if anchor.source in sources and anchor.target in targets:
            assert any((link.source[:1], link.target[:1]) == ((anchor[0],), (anchor[1],)) for link in links)
    assert shares == pytest.approx(sorted(shares))
    assert shares[0] >= 0
    assert shares[-1] == pytest.approx(1)


@every_method
def test_aligns_a_clean_bitext(method):
    source, target = bitext(200)
    assert share_right(align(Request(source, target), method).links, source, target) > 0.95


@every_method
@pytest.mark.parametrize("counts", [(0, 0), (0, 2), (2, 0)])
def test_an_empty_side_leaves_the_other_unlinked(method, counts):
    source, target = (rearranged(SOURCE, range(count)) for count in counts)
    result = align(Request(source, target), method)
    assert sides(result) == [((at,), ()) for at in range(counts[0])] + [
        ((), (at,)) for at in range(counts[1])
    ]
    assert not result.warnings


@every_method
def test_crossing_confirmed_links_do_not_mislead_their_neighbours(method):
    target = rearranged(TARGET, range(10), range(11, 60), [10], range(60, 90))
    moved = [Link((10,), (59,), confirmed=True)]
    links = align(Request(SOURCE, target, confirmed=moved, moved=moved), method).links
    assert share_right(links, SOURCE, target) == 1


@every_method
def test_memory_does_not_carry_one_call_into_the_next(method):
    source, target = bitext(60)
    first, anchors = Request(source, target), [Anchor(20, 26)]
    align(first, method)
    assert align(replace(first, anchors=anchors), method) == align(Request(source, target, anchors), method)
