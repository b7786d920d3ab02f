"""Two people, one of them in two tabs, and jobs that finish late, in seeded random orders."""

import random
import uuid

import pytest

from aligner_app.alignments import realigning
from aligner_app.alignments.encoding import decode_change
from aligner_app.alignments.history import change_of
from aligner_app.alignments.link_rows import all_anchors, all_links
from aligner_app.alignments.models import Alignment
from aligner_app.engine.bitext.changes import SIDES, places_in
from aligner_app.engine.bitext.rules import clashing_anchors, covers
from aligner_app.jobs.models import Job, State
from aligner_app.jobs.running import run_job
from aligner_app.projects.documents import present_sentences
from tests.team import Team


class Tab:
    """It edits what it saw when it last looked, which may be out of date."""

    def __init__(self, site, alignment):
        self.site, self.id, self.client = site, alignment, uuid.uuid4().hex
        self.path = f"/alignments/{alignment}"
        self.look()

    def look(self):
        self.seen = self.site.get(f"{self.path}/") | self.site.get(f"{self.path}/links/")

    def request(self, rng):
        links = self.seen["links"]
        at = rng.randrange(min(len(links), 12) - 1)
        here, below = links[at : at + 2]
        side = rng.choice([side for side in SIDES if here[side]])
        sentence = {"side": side, "sentence": here[side][0], "realign": rng.random() < 0.3}
        merged = {side: here[side] + below[side] for side in SIDES} | {"confirmed": rng.random() < 0.7}
        targets = [key for link in links[at : at + 4] for key in link["target"]]
        anchors = [[here["source"][0], rng.choice(targets)]] if here["source"] and targets else []
        route, fields = rng.choice(
            [
                *[("edits", {"links": [here | {"confirmed": not here.get("confirmed")}]})] * 2,
                *[("edits", {"links": [merged], "realign": rng.random() < 0.7})] * 2,
                *[("edits", {"anchors_added": anchors})] * 2,
                ("edits", {"anchors_removed": self.seen["anchors"][:1]}),
                ("sentence-edits", {"action": "text", "texts": [f"Text {rng.random()}."], **sentence}),
                ("sentence-edits", {"action": "split", "texts": ["Left.", "Right."], **sentence}),
                ("sentence-edits", {"action": "merge", **sentence}),
                *[("undo", {"step": self.seen["undo_step"]})] * 3,
                *[("undo", {})] * 2,
                *[("redo", {"step": self.seen["redo_step"]})] * 2,
                (
                    "restore",
                    {"to": rng.randint(1, self.seen["revision"] + 1)}
                    | rng.choice([{}, {"other_sentence_edits": "keep"}, {"other_sentence_edits": "revert"}]),
                ),
            ]
        )
        common = {"key": uuid.uuid4().hex, "revision": self.seen["revision"], "client": self.client}
        return route, fields | common

    def send(self, route, body):
        response = self.site.call("POST", f"{self.path}/{route}/", body)
        assert response.status_code in (200, 409, 422), response.content
        return response.status_code, response.json().get("detail")


def stored(alignment_id):
    alignment = Alignment.objects.get(pk=alignment_id)
    documents = alignment.bitext.source_id, alignment.bitext.target_id
    texts = [dict(present_sentences(document).values_list("key", "text")) for document in documents]
    return alignment.revision, set(all_links(alignment)), all_anchors(alignment), texts


def assert_rules(alignment_id):
    alignment, (_, links, anchors, texts) = Alignment.objects.get(pk=alignment_id), stored(alignment_id)
    assert covers(links, *texts)
    assert not clashing_anchors(anchors)
    assert not any(link.spans(anchor) for link in links for anchor in anchors)
    assert all(key in side for anchor in anchors for key, side in zip(anchor, texts, strict=True))
    assert alignment.link_count == len(links)
    assert alignment.confirmed_count == sum(link.confirmed for link in links)
    replayed = change_of(alignment.edits.all())
    assert (set(replayed.links_added), sorted(replayed.anchors_added)) == (links, anchors)
    for result in alignment.edits.exclude(job_revision=None).values_list("change", flat=True):
        change = decode_change(result)
        assert not change.moves_anchors
        assert not any(link.confirmed for link in change.links_removed)


def assert_undid_only_its_step(tab, body):
    edits = Alignment.objects.get(pk=tab.id).edits
    undo = edits.get(key=body["key"])
    assert body.get("step") in (None, undo.step)
    step = edits.filter(step=undo.step, revision__lt=undo.revision)
    assert {edit.user_id for edit in step} == {tab.site.user.pk}
    done, change = [decode_change(edit.change) for edit in step], decode_change(undo.change)
    touched = {place for one in done for place in one.places}
    for link in change.links_removed:
        assert places_in([link]) & touched or any(map(link.spans, change.anchors_added))
        assert not link.confirmed or any(link.sides == own.sides for one in done for own in one.links_added)
    assert {*change.anchors_added, *change.anchors_removed} <= {
        anchor for one in done for anchor in one.anchors_added + one.anchors_removed
    }
    assert {one[:2] for one in change.sentences} <= {own[:2] for one in done for own in one.sentences}


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2, 3))])
def test_any_interleaving_keeps_the_rules(transactional_db, settings, monkeypatch, seed):
    rng, team = random.Random(seed), Team(settings)
    olga = team.site("olga")
    project = olga.post("/projects/", name="Trains")["id"]
    anna, main = team.member(project, "anna", "annotator"), olga.sample(project=project)
    gold = olga.post(f"/bitexts/{main.state()['bitext']['id']}/gold/")["id"]
    tabs, sent = [Tab(olga, main.id), Tab(olga, main.id), Tab(anna, main.id), Tab(olga, gold)], []

    def act():
        if sent and rng.random() < 0.2:
            tab, route, body, outcome = rng.choice(sent[-8:])
            before = stored(main.id), stored(gold), Job.objects.count()
            assert tab.send(route, body) == outcome
            assert (stored(main.id), stored(gold), Job.objects.count()) == before
            return
        [tab] = rng.choices(tabs, weights=(4, 2, 3, 1))
        if rng.random() < 0.7:
            tab.look()
        route, body = tab.request(rng)
        before = stored(main.id), stored(gold)
        outcome = tab.send(route, body)
        sent.append((tab, route, body, outcome))
        if outcome[0] != 200:
            assert (stored(main.id), stored(gold)) == before
        elif route == "undo":
            assert_undid_only_its_step(tab, body)

    def late(request, method, align=realigning.align):
        result = align(request, method)
        if rng.random() < 0.4:
            act()  # between the job's reading and its storing
        return result

    monkeypatch.setattr(realigning, "align", late)
    for _ in range(60):
        act()
        if (waiting := list(Job.objects.filter(state=State.QUEUED).order_by("pk"))) and rng.random() < 0.4:
            run_job(rng.choice(waiting).pk)
        assert_rules(main.id)
        assert_rules(gold)
    assert not Job.objects.filter(state=State.FAILED).exists()
    assert {outcome[0] for *_, outcome in sent} > {200}
