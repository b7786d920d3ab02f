"""Whether a gold is finished or outdated follows from the data, whichever route changed that."""

import pytest

from tests.gold.study import put
from tests.site import Editor
from tests.transfer.dropping import onto


def state_of(study):
    gold = study.owner.get(f"{study.hub}/overview/")["gold"]
    accepted = study.owner.get(f"{study.path}/evaluation/")["gold_count"]
    assert accepted == study.owner.get(f"{study.path}/releases/")["gold_count"] == gold["finished"]
    return gold["finished"], gold["outdated"]


@pytest.fixture
def finished(study):
    annas, bens = study.assign(study.anna, study.ben, freeze=False)
    put(annas, "0,1:0,1", confirmed=False)
    study.submit(annas, bens)
    study.make_gold()
    study.decide(0, 0)
    study.finish()
    assert state_of(study) == (True, False)
    return study


@pytest.mark.parametrize("way", ["undo", "restore", "unconfirm", "join"])
def test_reopening_a_stretch_in_the_editor_leaves_the_gold_unfinished(finished, way):
    gold = finished.gold
    if way == "unconfirm":
        put(gold, "0,1:0,1", confirmed=False)
    elif way == "join":
        gold.write("sentence-edits", action="merge", side="source", sentence=gold.keys("source")[1])
    else:
        gold.write(way, to=1)
    assert state_of(finished) == (False, False)


def test_an_edit_that_opens_no_stretch_leaves_it_finished(finished):
    put(finished.gold, "4,5:4,5", confirmed=False)
    put(finished.gold, "0:0 1:1")
    assert state_of(finished) == (True, False)


def test_a_new_difference_between_its_sources_leaves_the_gold_unfinished(study):
    beads = "".join(f"[{at}]:[{at}]\n" for at in range(8))
    [imported] = onto(study.owner, study.main, {"other.beads": beads}).json()
    study.make_gold(study.main, Editor(study.owner, imported["id"]))
    put(study.main, "0:0")
    assert state_of(study) == (True, True)
    put(study.main, "4,5:4,5")
    assert state_of(study) == (False, True)


@pytest.mark.parametrize("kind", ["sentences-elsewhere", "start", "undo"])
def test_no_label_hides_an_edit_of_the_golds_source(study, kind):
    study.make_gold()
    study.main.write("edits", kind=kind, links=[study.main.link([0, 1], [0, 1])])
    assert state_of(study) == (True, True)


def test_a_client_cannot_say_where_a_gold_link_came_from(study):
    study.make_gold()
    link = study.gold.link([0, 1], [0, 1]) | {"extra": {"origin": "agreed", "from": "anna", "note": "Mine"}}
    study.gold.write("edits", links=[link])
    assert study.gold.snapshot()["links"][0]["extra"] == {"note": "Mine"}
