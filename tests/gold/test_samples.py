from hypothesis import given
from hypothesis import strategies as st

from aligner_app.alignments.unaided import paired
from aligner_app.engine.bitext import Anchor
from aligner_app.engine.bitext.rules import Boundaries, covers
from aligner_app.gold.samples import DRAWS, Recipe
from tests.gold.study import put, unzipped

ENDS = {"draw": "first-middle-last", "size": 2}


def test_first_middle_and_last():
    assert Recipe("first-middle-last", 20).positions(500) == [range(20), range(240, 260), range(480, 500)]
    assert Recipe("first-middle-last", 20).positions(45) == [range(45)]


def test_a_seed_names_one_sample():
    assert Recipe("random", 5, 3, seed=7).positions(500) == [range(95, 100), range(205, 210), range(250, 255)]
    assert Recipe("random", 5, 3, seed=8).positions(500) != Recipe("random", 5, 3, seed=7).positions(500)


@given(st.sampled_from(DRAWS), st.integers(1, 30), st.integers(1, 30), st.integers(0, 9), st.integers(1, 200))
def test_parts_lie_inside_the_text_and_apart(draw, size, count, seed, total):
    edges = [
        edge for run in Recipe(draw, size, count, seed).positions(total) for edge in (run.start, run.stop)
    ]
    assert edges == sorted(set(edges))
    assert 0 <= edges[0] < edges[-1] <= total


@given(
    st.sets(st.integers(0, 40)), st.sets(st.integers(0, 40)), st.lists(st.tuples(*[st.integers(0, 40)] * 2))
)
def test_pairing_covers_everything_and_spans_no_anchor_whatever_the_other_cuts(sources, targets, cuts):
    anchors = [Anchor(10, 15), Anchor(30, 16)]
    links = paired(sources, targets, anchors, [Anchor(*cut) for cut in cuts])
    assert covers(links, sources, targets)
    assert not any(map(Boundaries(anchors).spanned_by, links))


def test_progress_agreement_adjudication_scores_and_releases_cover_the_parts_alone(study):
    study.add(20)
    _, ben = study.annotate("0,1:0,1 9:9 4,5:4,5", "0:0 14,15:14,15", sample=ENDS)
    counts = [(one["confirmed_count"], one["link_count"]) for one in study.row()["alignments"]]
    assert counts == [(0, 6), (2, 5), (1, 6)]
    agreement = study.owner.get(f"{study.path}/agreement/", bitext=study.bitext)["overall"]
    assert [agreement[f"{name}_links"] for name in ("first", "second", "shared")] == [5, 6, 4]
    study.make_gold()
    assert len(study.case()["stretches"]) == 1
    study.decide(0, 0)
    study.finish()
    scores = study.owner.get(f"{study.gold.path}/comparison/", other=ben.id)["scores"]
    assert (scores["correct"], scores["partial"], scores["wrong"]) == (4, 2, 0)

    assert study.owner.get(f"{study.path}/evaluation/")["unchecked"] == 3
    release = study.release(formats=["beads", "xces"])
    assert [release["summary"][name] for name in ("links", "source_sentences", "sampled")] == [5, 6, 1]
    files = unzipped(study.download(release, "beads"))
    lines = next(content for name, content in files.items() if name.endswith(".txt")).decode().splitlines()
    assert [line.split()[-1] for line in lines] == ["0.", "1.", "9.", "10.", "18.", "19."]


def test_from_nothing_each_part_begins_level(study):
    main = study.add(20)
    put(main, "0: 1: 2: " + " ".join(f"{at + 3}:{at}" for at in range(17)) + " :17 :18 :19")
    (editor,) = study.assign(study.anna, sample=ENDS)
    assert {((9,), (6,)), ((18,), (15,))} <= {(tuple(a), tuple(b)) for a, b in editor.beads()}


def test_a_split_sentence_stays_in_its_part(study):
    study.owner.json("PUT", f"{study.hub}/parts/", {"draw": "first-middle-last", "size": 1})
    first = study.main.keys("source")[0]
    study.main.write("sentence-edits", action="split", side="source", sentence=first, texts=["One.", "Two."])
    part = study.owner.get(f"{study.main.path}/brief/")["parts"][0]["source"]
    assert [part[0] <= key <= part[1] for key in study.main.keys("source")[:3]] == [True, True, False]


def test_a_lifted_sample_outdates_the_gold_until_it_is_made_again(study):
    study.owner.json("PUT", f"{study.hub}/parts/", ENDS)
    study.make_gold()
    study.owner.json("DELETE", f"{study.hub}/parts/")
    assert study.owner.get(f"{study.hub}/overview/")["gold"]["outdated"]
    assert study.owner.get(f"{study.path}/evaluation/")["unchecked"] == 6
    study.make_gold()
    assert study.owner.get(f"{study.path}/evaluation/")["unchecked"] == 8


def test_the_sample_cannot_change_under_submitted_work(study):
    study.submit(*study.assign(study.anna, sample=ENDS))
    assert study.owner.call("DELETE", f"{study.hub}/parts/").status_code == 422
    (later,) = study.assign(study.ben)
    assert len(study.ben.get(f"{later.path}/brief/")["parts"]) == 3
