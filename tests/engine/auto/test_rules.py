"""Whatever the input, every sentence is in one link and every constraint holds."""

from dataclasses import replace

import hypothesis
import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.align.auto import candidates, evidence, lattice, rough_search, similarity
from aligner_app.engine.align.methods import align
from aligner_app.engine.align.request import Region, Request
from aligner_app.engine.align.stretches import confirmed_inside
from aligner_app.engine.align.warm_up import warm_up
from aligner_app.engine.bitext import Anchor, Document, Link, Sentence
from aligner_app.engine.bitext.chains import out_of_order
from aligner_app.engine.bitext.rules import covers
from aligner_app.engine.lexicon import hints, translations
from aligner_app.engine.sync import offsets
from tests.engine.methods.test_every_method import requests
from tests.engine.methods.texts import DICTIONARY, bitext, document, timed

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SOURCE, TARGET = bitext(60)


def checked(request):
    shares = []
    result = align(replace(request, progress=lambda share, stage: shares.append(share)))
    sources, targets = request.area
    assert covers(result.links, sources, targets)
    assert {link for link in result.links if link.confirmed} == set(confirmed_inside(request))
    assert all(0 <= link.confidence <= 1 for link in result.links if not link.confirmed)
    starts = {(link.source[:1], link.target[:1]) for link in result.links}
    for anchor in request.anchors:
        assert not any(link.spans(anchor) for link in result.links)
        if anchor.source in sources and anchor.target in targets:
            assert ((anchor.source,), (anchor.target,)) in starts
    assert shares == sorted(shares)
    assert shares[-1] == 1
    return result


def without_times(original):
    return Document([replace(each, start=None, end=None) for each in original.sentences])


@hypothesis.settings(max_examples=100)
@given(given_request=requests(), untimed=st.sampled_from([(), ("source",), ("source", "target")]))
def test_any_input_with_cold_and_warm_memory(given_request, untimed):
    request = replace(
        given_request, **{side: without_times(getattr(given_request, side)) for side in untimed}
    )
    checked(request)
    checked(Request(request.source, request.target, memory=request.memory))
    checked(request)


@given(
    sources=st.lists(st.integers(0, 59), unique=True, max_size=5),
    targets=st.lists(st.integers(0, 59), unique=True, min_size=5, max_size=5),
)
def test_anchors_hold_however_wrong_they_are_and_fix_the_clock(sources, targets):
    anchors = list(map(Anchor, sorted(sources), sorted(targets)))
    time_map = checked(Request(SOURCE, TARGET, anchors)).time_map
    for source, target in anchors:
        assert time_map.apply(TARGET.sentences[target].start) == pytest.approx(SOURCE.sentences[source].start)


@given(sources=st.permutations(range(60)), targets=st.permutations(range(60)), data=st.data())
def test_crossing_and_scattered_confirmed_links_stay(sources, targets, data):
    shapes = data.draw(st.lists(st.sampled_from([(1, 1), (2, 1), (0, 1), (1, 0), (3, 3)]), max_size=12))
    confirmed = [
        Link(tuple(sorted(sources[3 * at :][:own])), tuple(sorted(targets[3 * at :][:other])), confirmed=True)
        for at, (own, other) in enumerate(shapes)
    ]
    checked(Request(SOURCE, TARGET, confirmed=confirmed, moved=out_of_order(confirmed)))


@pytest.mark.parametrize(
    "slots",
    [
        [(1.0, 1.0)] * 50,
        [(100.0 - at, 99.0 - at) for at in range(50)],
        [(at * 1e7, at * 1e7 + 1) for at in range(50)],
        [(3.0, 4.0)],
        [],
    ],
    ids=["equal", "reversed", "huge", "one sentence", "empty"],
)
def test_odd_times(slots):
    checked(Request(timed(*slots), TARGET))
    checked(Request(SOURCE, timed(*slots)))
    checked(Request(timed(*slots), timed(*slots)))


def test_one_sentence_repeated_gives_no_path_an_advantage():
    links = checked(Request(document(["Yes."] * 2000), document(["Ja."] * 2000))).links
    assert sum(link.is_two_sided for link in links) > 1900


def test_one_sentence_against_thousands():
    many = document([f"Sentence {number}." for number in range(7000)])
    checked(Request(document(["Satz 4000."]), many))
    checked(Request(many, document(["Satz 4000."]), [Anchor(3500, 0)]))


def test_very_long_sentences():
    text = " ".join(each.text for each in SOURCE.sentences)
    long = Document([Sentence("1", text), Sentence("2", "The end."), Sentence("3", text[::-1])])
    assert [link.sides for link in checked(Request(long, long)).links] == [((at,), (at,)) for at in range(3)]


def test_an_empty_region():
    assert checked(Request(SOURCE, TARGET, region=Region(range(9, 9), range(9, 9)))).links == []


def test_warming_up_leaves_nothing_to_compile():
    """A kernel is compiled again for each new type of argument, such as an array that is not contiguous."""
    warm_up()
    memory = {}
    for request in (
        Request(without_times(SOURCE), TARGET, dictionary=DICTIONARY),
        Request(SOURCE, TARGET, [Anchor(5, 30)], [Link((40,), (50, 52), confirmed=True)], memory=memory),
        Request(SOURCE, TARGET, region=Region(range(1), range(2)), related=DICTIONARY[:1], memory=memory),
        Request(document(["北京。"]), document(["Beijing."])),
        Request(timed((1, 2)), timed((1, 2), (3, 4))),
        Request(timed(), timed()),
    ):
        align(request)
    modules = (evidence, hints, lattice, similarity, offsets, translations, rough_search, candidates)
    for kernel in (
        each for module in modules for each in vars(module).values() if hasattr(each, "signatures")
    ):
        assert len([types for types in kernel.signatures if "Literal" not in str(types)]) <= 1, kernel
