"""Idle workers help with a project's export."""

import pytest
from django.core.files.storage import default_storage

from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS
from aligner_app.jobs.celery import app
from aligner_app.jobs.models import Job
from aligner_app.transfer import storage
from aligner_app.transfer.exporting import files, running, sharing
from aligner_app.transfer.models import Export
from tests.transfer.dropping import Drop, season


class Helpers:
    """Stands in for the broker. `on_message` gets each message as a function that delivers it."""

    def __init__(self, site, monkeypatch):
        self.site, self.on_message = site, lambda deliver: None
        editors = Drop(site, season(5)).start()
        self.ids, self.project = [editor.id for editor in editors], editors[0].state()["project"]["id"]
        crossing = [editors[4].link([0], [1]), editors[4].link([1], [0])]
        editors[4].write("edits", links=crossing, realign=False)
        self.loaded, load = [], files.corpus_content
        monkeypatch.setattr(
            files, "corpus_content", lambda pk, *rest: self.loaded.append(pk) or load(pk, *rest)
        )
        monkeypatch.setattr(running, "QUICK_ALIGNMENTS", 0)
        monkeypatch.setattr(sharing, "ENTRIES_A_SHARE", 2)
        monkeypatch.setattr(sharing, "MOST_HELPERS", 1)
        monkeypatch.setattr(sharing, "send_message", self.send)

    def send(self, task, row_id, queue, *arguments):
        self.on_message(lambda: app.tasks[task].run(row_id, *arguments))

    def export(self, format="xces"):
        self.loaded.clear()
        path = f"/exports/{self.site.post(f'/projects/{self.project}/exports/', format=format)['id']}/"
        self.site.run_jobs()
        return self.site.call("GET", f"{path}file/").getvalue(), self.site.get(path)["notes"]

    def order(self):
        return [self.ids.index(pk) for pk in self.loaded]


@pytest.fixture
def helpers(site, monkeypatch):
    return Helpers(site, monkeypatch)


def latest_files():
    folder = storage.path_in(Export.objects.latest("pk"), "")
    return [folder + name for name in default_storage.listdir(folder)[1]]


def test_help_changes_no_byte_and_no_note_in_any_format(helpers):
    alone = {format: helpers.export(format) for format in ALIGNMENT_FORMATS}
    assert helpers.order() == [0, 1, 2, 3, 4]
    assert alone["ladder"][1] != []
    helpers.on_message = lambda deliver: deliver()
    assert {format: helpers.export(format) for format in ALIGNMENT_FORMATS} == alone
    assert helpers.order() == [4, 2, 3, 0, 1]
    assert len(latest_files()) == 1


def test_a_share_that_was_cut_short_is_written_again(helpers):
    alone = helpers.export()

    def die_while_writing(deliver):
        helpers.on_message = lambda deliver: None
        deliver()
        [share] = [path for path in latest_files() if not path.endswith("plan")]
        with default_storage.open(share, "r+b") as stream:
            stream.truncate(200)

    helpers.on_message = die_while_writing
    assert helpers.export() == alone
    assert helpers.order() == [4, 0, 1, 2, 3, 4]


def test_helpers_stop_where_the_job_has_come_to(helpers):
    def after_three_entries(deliver):
        Job.objects.filter(state="running").update(progress=0.6)
        deliver()

    helpers.on_message = after_three_entries
    helpers.export()
    assert helpers.order() == [4, 0, 1, 2, 3]


def test_a_message_that_outlives_its_attempt_does_nothing(helpers):
    messages = []
    helpers.on_message = messages.append
    helpers.export()
    [deliver] = messages
    deliver()
    Job.objects.filter(kind=running.EXPORT).update(state="running", attempt=2, progress=0)
    deliver()
    assert helpers.order() == [0, 1, 2, 3, 4]
