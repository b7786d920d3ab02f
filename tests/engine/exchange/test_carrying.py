import pytest

from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.aligned import AlignedBitext
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import carry_over, read_alignments, write_corpus
from tests.engine.exchange.bitexts import ENGLISH, GERMAN, LINKS, awkward, document, lighthouse, sides


def rows(*texts):
    content = "source\ttarget\n" + "".join(f"{source}\t{target}\n" for source, target in texts)
    return read_alignments({"rows.tsv": content.encode()})[0]


def test_other_ids_spacing_and_case_do_not_matter():
    source = document(["A title.", *(text.upper().replace(".", " .") for text in ENGLISH)])
    carried = carry_over(lighthouse(), source, document([text.replace(",", "") for text in GERMAN]))
    assert carried.links[0] == Link((0,), ())
    assert carried.links[1] == Link((1,), (0,), 0.98, confirmed=True, confirmed_by="ada")
    assert carried.links[2].sides == ((2, 3), (1,))
    assert carried.anchors == [Anchor(5, 2)]


def test_sides_the_other_way_round_are_swapped():
    carried = carry_over(lighthouse(), document(GERMAN), document(ENGLISH))
    assert {link.sides[::-1] for link in carried.links} == set(sides(LINKS))
    assert "swapped" in str(carried.notes[-1])


def test_a_text_that_begins_like_a_shorter_sentence_finds_its_own():
    source, target = (
        document(["No", "Nobody came.", "Yes.", "Yes.", "♪"]),
        document(["Keiner kam.", "Ja.", "♪"]),
    )
    carried = carry_over(
        rows(("Nobody came.", "Keiner kam."), ("Yes.", ""), ("Yes.", "Ja."), ("♪", "♪")), source, target
    )
    assert [link.sides for link in carried.links if link.is_two_sided] == [
        ((1,), (0,)),
        ((3,), (1,)),
        ((4,), (2,)),
    ]


def test_a_one_sided_link_does_not_take_a_later_links_sentence():
    texts = [(f"Line {n}.", f"Zeile {n}.") for n in range(8)] + [("Hello.", "Hallo.")]
    carried = carry_over(rows(("Hello.", ""), *texts), *(document(side) for side in zip(*texts, strict=True)))
    assert sides(carried.links) == [((at,), (at,)) for at in range(9)]
    assert "left out: 1" in str(carried.notes[0])


def test_sentences_may_be_joined_within_a_link_but_not_across_links():
    joined = document([ENGLISH[0], " ".join(ENGLISH[1:3]), *ENGLISH[3:]])
    assert carry_over(lighthouse(), joined, document(GERMAN)).links[1].sides == ((1,), (1,))
    across = document([" ".join(ENGLISH[:2]), *ENGLISH[2:]], name="mine.txt")
    with pytest.raises(Refused, match=r'sentence 1, "The lighthouse was dark\.", is not in mine\.txt'):
        carry_over(lighthouse(), across, document(GERMAN))


def test_equal_ids_with_other_text_are_refused():
    other = document([f"Something else, {n}." for n in range(6)])
    with pytest.raises(Refused, match="made for other sentences"):
        carry_over(lighthouse(), other, document(GERMAN))
    with pytest.raises(Refused, match="No sentence of the alignment"):
        carry_over(AlignedBitext(document(["A."]), document([]), [Link((0,), ())]), other, other)


def test_of_a_corpus_the_fitting_bitext_is_taken():
    files = {file.name: file.content for file in write_corpus("xces", [awkward(), lighthouse()], "set")}
    [bitext] = read_alignments(files, document(ENGLISH), document(GERMAN))
    assert bitext.links == LINKS
