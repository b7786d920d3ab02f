from dataclasses import replace

import pytest

from aligner_app.alignments import loading, realigning
from aligner_app.alignments.scheduling import PREPARE_TASK
from aligner_app.alignments.tasks import prepare
from aligner_app.engine.align.auto import window
from aligner_app.jobs.celery import app
from tests.browser.editor.desk import diary

ONE_TO_ONE = [([at], [at]) for at in range(8)]


@pytest.fixture
def while_aligning(monkeypatch):
    """Runs an action once, after a job has read the alignment and before it applies its result."""

    def arrange(action):
        align, waiting = realigning.align, [action]

        def interrupted(*arguments):
            result = align(*arguments)
            while waiting:
                waiting.pop()()
            return result

        monkeypatch.setattr(realigning, "align", interrupted)

    return arrange


def spoil(editor):
    editor.write("edits", links=[editor.link(pair, pair, confirmed=False) for pair in ([0, 1], [5, 6])])


def test_a_job_changes_no_confirmed_link(editor):
    spoil(editor)
    editor.write("edits", links=[editor.link([2], [3]), editor.link([3], [2])])
    editor.write("realign")
    editor.site.run_jobs()
    assert editor.beads() == [*ONE_TO_ONE[:2], ([2], [3]), ([3], [2]), *ONE_TO_ONE[4:]]


def test_a_job_leaves_what_was_edited_since_it_started(editor, while_aligning):
    spoil(editor)
    editor.write("realign")
    while_aligning(lambda: editor.write("edits", links=[editor.link([5, 6], [5], confirmed=False)]))
    editor.site.run_jobs()
    assert editor.beads()[:2] == ONE_TO_ONE[:2]
    assert ([5, 6], [5]) in editor.beads()


def test_a_job_respects_an_anchor_set_since_it_started(editor, while_aligning):
    editor.write(
        "edits", links=[editor.link([3], [], confirmed=False), editor.link([4], [], confirmed=False)]
    )
    editor.write("realign")
    while_aligning(lambda: editor.write("edits", anchors_added=[editor.anchor(3, 4)], realign=False))
    editor.site.run_jobs()
    assert ([3], [3]) not in editor.beads()


def test_a_cancelled_job_stores_nothing(editor, while_aligning):
    spoil(editor)
    before, (job,) = editor.snapshot(), editor.write("realign")["jobs"]
    while_aligning(lambda: editor.site.post(f"/jobs/{job['id']}/cancel/"))
    editor.site.run_jobs()
    assert editor.snapshot() == before


def test_a_selection_is_realigned_alone(editor):
    spoil(editor)
    editor.write("realign", source=editor.keys("source")[5:7])
    editor.site.run_jobs()
    assert editor.beads() == [([0, 1], [0, 1]), *ONE_TO_ONE[2:]]


def test_a_persons_edit_overrules_a_result_that_they_had_not_seen(editor):
    spoil(editor)
    editor.write("realign")
    editor.site.run_jobs()
    editor.write("edits", revision=2, links=[editor.link([0, 1], [0, 1])])
    assert editor.beads()[0] == ([0, 1], [0, 1])


def test_a_method_that_loses_a_sentence_fails_its_job_which_can_be_retried(editor, monkeypatch):
    spoil(editor)
    before, align = editor.snapshot(), realigning.align
    monkeypatch.setattr(realigning, "align", lambda *given: replace(align(*given), links=[]))
    editor.write("realign")
    editor.site.run_jobs()
    (job,) = editor.state()["jobs"]
    assert (job["state"], editor.snapshot()) == ("failed", before)
    assert "internal error" in job["error"]

    monkeypatch.undo()
    editor.site.post(f"/jobs/{job['id']}/retry/")
    editor.site.run_jobs()
    assert (editor.state()["jobs"], editor.beads()) == ([], ONE_TO_ONE)


def test_a_method_that_needs_times_is_refused_for_prose(editor):
    assert "a.txt has no times" in editor.refusal("realign", method="time")


def test_a_repeated_request_starts_one_job(editor):
    editor.write("realign", key="same")
    assert len(editor.write("realign", key="same")["jobs"]) == 1


def test_a_place_that_was_prepared_is_realigned_without_estimating_again(site, monkeypatch):
    editor = site.upload(*diary(2400), splitting="lines")
    loading._kept.clear()  # as in a worker that did not make the first alignment
    made, estimates = [], window.Estimates
    monkeypatch.setattr(window, "Estimates", lambda *given: made.append(estimates(*given)) or made[-1])
    monkeypatch.setattr(app, "send_task", lambda name, given, **_: name == PREPARE_TASK and prepare(*given))
    before, keys = editor.snapshot(), editor.keys("source")
    for key in (keys[300], keys[2000], 2**40):
        site.post(f"{editor.path}/prepare/", sentence=key)
    assert editor.snapshot() == before
    assert len(made) == 2
    for at in (320, 1980):
        editor.write("edits", anchors_added=[editor.anchor(at, at + 2)])
        site.run_jobs()
        assert ([at], [at + 2]) in [(source[:1], target[:1]) for source, target in editor.beads()]
    assert len(made) == 2
