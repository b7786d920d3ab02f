import pytest

from aligner_app.captions import timing
from tests.captions.conftest import Track, timed_track
from tests.team import Team


def test_a_moved_caption_is_pinned_the_rest_follow_and_each_step_can_be_undone(site, track):
    track.write("edits", position=0, start=20.9, end=24)
    track.write("retime")
    site.run_jobs()
    assert (track.column("start"), track.column("pinned")) == ([20.9, 25, 29], [True, False, False])
    for route, starts in (
        ("undo", [20.9, 5, 9]),
        ("undo", [1, 5, 9]),
        ("redo", [20.9, 5, 9]),
        ("redo", [20.9, 25, 29]),
    ):
        track.write(route)
        assert track.column("start") == starts
    assert track.attempt("redo").json()["detail"] == "There is nothing to redo."


def test_a_new_edit_ends_redo(track):
    track.write("edits", position=0, pinned=True)
    assert track.write("undo")["can_redo"]
    assert not track.write("edits", position=1, pinned=True)["can_redo"]


def test_a_retry_is_applied_once(site, track):
    track.write("edits", position=1, end=8)
    for route, fields in (("edits", {"position": 0, "start": 0.5}), ("undo", {}), ("retime", {})):
        for _ in range(2):
            track.write(route, key=route, revision=2, **fields)
            site.run_jobs()
    assert (track.state()["track"]["revision"], track.column("pinned")) == (5, [False, True, False])


def test_an_edit_is_stale_only_after_another_tabs_edit_of_that_caption(site, track):
    track.write("edits", position=0, start=20.9, end=24, client="one")
    track.write("retime")
    site.run_jobs()
    stale = track.attempt("edits", position=0, start=0.5, revision=1, client="two")
    assert stale.status_code == 409
    assert stale.json()["captions"][0]["start"] == 20.9
    track.write("edits", position=0, start=20.8, revision=1, client="one")
    track.write("edits", position=2, start=28.5, revision=1, client="two")
    assert track.column("start") == [20.8, 25, 28.5]


def test_a_pin_made_while_the_job_runs_is_kept_and_heeded(site, track, monkeypatch):
    timed = timing._timed

    def pin_meanwhile(*given):
        monkeypatch.setattr(timing, "_timed", timed)
        track.write("edits", position=1, start=24.9, end=28)
        return timed(*given)

    monkeypatch.setattr(timing, "_timed", pin_meanwhile)
    track.write("retime")
    site.run_jobs()
    assert track.column("start")[1:] == [24.9, 29]


def test_undo_leaves_a_colleagues_later_work(transactional_db, settings):
    team = Team(settings)
    own = timed_track(team.site("olga"))
    other = Track(team.member(own.state()["track"]["project"]["id"], "anna", "annotator"), own.id)
    own.write("edits", position=1, start=4.5)
    own.write("edits", position=0, start=0.5)
    other.write("edits", position=0, start=0.7)
    assert own.attempt("undo").status_code == 422
    own.write("undo")
    assert own.column("start") == [0.7, 5, 9]


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"position": 0, "start": 6, "end": 7}, 422),  # past the pinned caption after it
        ({"position": 0, "end": 0.5}, 422),
        ({"position": 3, "pinned": True}, 422),
        ({"position": 0, "start": "NaN"}, 400),
        ({"position": 0, "start": -1}, 400),
        ({"position": 0, "text": "\0"}, 400),
        ({"position": 0, "text": " "}, 400),
        ({"position": 0, "pinned": True, "revision": 99}, 409),
    ],
)
def test_a_bad_edit_changes_nothing(track, fields, status):
    track.write("edits", position=1, pinned=True)
    before = track.state()
    assert track.attempt("edits", **fields).status_code == status
    assert track.state() == before


def test_a_refused_undo_that_is_sent_again_takes_back_nothing(track):
    assert track.attempt("undo", key="once").status_code == 422
    step = track.write("edits", position=0, text="Typed.")["undo_step"]
    assert track.attempt("undo", key="once").status_code == 422
    assert track.attempt("undo", step_key="never stored").status_code == 409
    assert track.column("text")[0] == "Typed."
    assert track.write("undo", step=step)["redo_step"] == step
