from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aligner_app.engine.align.proposals import PROPOSAL_KINDS, propose_anchors
from aligner_app.engine.bitext import Anchor, Document, Link
from aligner_app.engine.bitext.chains import heaviest_chain
from aligner_app.engine.bitext.rules import check_anchors
from aligner_app.engine.errors import Refused
from tests.engine.methods.texts import bitext, document, rearranged

ENGLISH = document(["We left at six.", "The captain was ill.", "It was cold.", "Then came Lisbon."])
SPANISH = document(["Ya es hora.", "Nos fuimos ya.", "El capitán iba mal.", "Qué frío.", "Y luego, Lisboa."])


def anchors_of(*arguments, **options):
    return [proposal.anchor for proposal in propose_anchors(*arguments, **options)]


def divided(original, unit, starts):
    for at, sentence in enumerate(original.sentences):
        setattr(sentence, unit, sum(start <= at for start in starts))
    return original


def test_cognates_come_with_their_words():
    assert propose_anchors(ENGLISH, SPANISH, "cognates") == [
        (Anchor(1, 2), "captain ~ capitán"),
        (Anchor(3, 4), "lisbon ~ lisboa"),
    ]
    assert anchors_of(ENGLISH, SPANISH, "cognates", letters=7) == [(1, 2)]
    assert anchors_of(ENGLISH, SPANISH, "cognates", similarity=0.8) == [(3, 4)]


def test_a_repeated_name_marks_no_place():
    assert anchors_of(document(["Marta?", "Marta!"]), document(["Marta?", "Marta!"]), "cognates") == []


def test_no_proposal_cuts_a_confirmed_link():
    assert anchors_of(ENGLISH, SPANISH, "cognates", links=[Link((2, 3), (3, 4), confirmed=True)]) == [(1, 2)]
    assert anchors_of(ENGLISH, SPANISH, "cognates", links=[Link((3,), (4,), confirmed=True)]) == [
        (1, 2),
        (3, 4),
    ]


def test_the_window_follows_the_present_alignment():
    source, target = bitext(300, names=0.3)
    target = rearranged(target, range(100, 300))
    links = [Link((at + 100,), (at,)) for at in range(200)]
    anchors = anchors_of(source, target, "cognates", links=links, similarity=0.9)
    assert sum(i - j == 100 for i, j in anchors) > max(100, 0.98 * len(anchors))


def test_paragraphs_pair_up_in_spite_of_a_missing_break():
    source, target = bitext(60)
    source, target = (
        divided(source, "paragraph", [10, 14, 30, 50]),
        divided(target, "paragraph", [10, 30, 50]),
    )
    assert anchors_of(source, target, "paragraphs") == [(10, 10), (30, 30), (50, 50)]


def test_equally_many_sections_pair_up_however_far_apart():
    source, target = bitext(90)
    source, target = divided(source, "section", [10, 80]), divided(target, "section", [40, 60])
    assert anchors_of(source, target, "structure") == [(10, 40), (80, 60)]


@given(st.sampled_from(PROPOSAL_KINDS), st.integers(0, 39), st.integers(0, 39))
def test_proposals_can_all_be_set_beside_an_anchor(kind, i, j):
    source, target = (
        divided(divided(d, "paragraph", range(0, 40, 3)), "section", [9, 21]) for d in bitext(40)
    )
    anchors = anchors_of(source, target, kind, [Anchor(i, j)])
    assert (i, j) not in anchors
    check_anchors([*anchors, Anchor(i, j)], 40, 40)


def test_an_empty_side_and_an_unknown_kind():
    assert propose_anchors(ENGLISH, Document([]), "cognates") == []
    with pytest.raises(Refused, match="choose from cognates, paragraphs, structure"):
        propose_anchors(ENGLISH, SPANISH, "rhymes")


@given(st.dictionaries(st.tuples(st.integers(0, 5), st.integers(0, 5)), st.integers(1, 5), max_size=8))
def test_the_chain_is_the_heaviest_that_rises(weights):
    def rises(points):
        return all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(points))

    chain = [list(weights)[at] for at in heaviest_chain(list(weights), list(weights.values()))]
    subsets = (subset for size in range(9) for subset in combinations(sorted(weights), size))
    assert rises(chain)
    assert sum(map(weights.get, chain)) == max(sum(map(weights.get, each)) for each in subsets if rises(each))
