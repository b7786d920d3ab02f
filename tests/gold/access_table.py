from tests.access import ANNOTATOR, OWNER, SECRET, SIGNED_IN, VIEWER, Row
from tests.gold.study import put
from tests.site import Editor
from tests.transfer.dropping import onto


def build(world):
    """One bitext is adjudicated and released; another is a sample that the annotator still works on."""
    project, owner = f"/projects/{world['project']}", world.owner
    owner.json("PUT", f"{project}/guidelines/", {"text": SECRET, "revision": 0})
    judged, (ours, theirs) = _assigned(world, [world.owner, world.annotator])
    put(theirs, "0,1:0,1")
    for editor in (ours, theirs):
        editor.site.post(f"/assignments/{editor.id}/submit/")
    gold = Editor(owner, owner.post(f"/bitexts/{judged}/gold/")["id"])
    put(gold, "0,1:0,1")
    owner.post(f"/bitexts/{judged}/adjudication/finish/")
    owner.get(f"{project}/agreement/", bitext=judged)
    release = owner.post(f"{project}/releases/", name=SECRET, formats=["tsv"])
    owner.run_jobs()
    put(gold, "2:2")
    discarded = owner.post(f"{project}/releases/", name=f"{SECRET} 2")
    owner.post(f"/jobs/{discarded['job']['id']}/cancel/")
    sampled, (open_work,) = _assigned(world, [world.annotator], sample={"draw": "random", "size": 1})
    beside = world.add_bitext(world["project"])
    [imported] = onto(owner, beside, {"other.beads": "[0]:[0]\n"}).json()
    [binned] = onto(owner, beside, {"binned.beads": "[0]:[0]\n"}).json()
    owner.post(f"/alignments/{binned['id']}/bin/")
    world.update(
        binned_alignment=binned["id"],
        imported=imported["id"],
        judged=judged,
        gold=gold.id,
        gold_revision=gold.state()["revision"],
        submitted=ours.id,
        sampled=sampled,
        open_work=open_work.id,
        release=release["id"],
        discarded=discarded["id"],
    )


def _assigned(world, people, **terms):
    bitext = world.add_bitext(world["project"]).state()["bitext"]["id"]
    ids = [person.user.pk for person in people]
    world.owner.post(f"/projects/{world['project']}/assignments/", bitexts=[bitext], annotators=ids, **terms)
    given = {
        one["annotator"]: one["id"] for one in world.owner.get(f"/bitexts/{bitext}/overview/")["alignments"]
    }
    return bitext, [Editor(person, given[person.user.pk]) for person in people]


WRITE = {"key": "walk", "revision": "{gold_revision}"}
ASSIGN = {"bitexts": ["{bitext}"], "annotators": ["{annotator_id}"], "start": "nothing"}
MEMBERS_OUTSIDE = {"owner": 404, "annotator": 404, "viewer": 404}
OWNERS_BIN = {"annotator": 404, "viewer": 404}

ROWS = [
    Row("GET /assignments/", SIGNED_IN),
    Row("POST /assignments/{open_work}/submit/", ANNOTATOR, expect={"owner": 403, "viewer": 404}),
    Row("POST /assignments/{submitted}/reopen/", OWNER),
    Row("DELETE /assignments/{open_work}/", OWNER),
    Row("PATCH /imported-alignments/{imported}/", OWNER, {"name": "Other"}),
    Row("DELETE /imported-alignments/{imported}/", OWNER),
    Row("PUT /alignments/{imported}/name/", OWNER, {"name": "Other"}),
    Row("POST /alignments/{imported}/bin/", OWNER),
    Row("POST /bin/alignments/{binned_alignment}/restore/", OWNER, expect=OWNERS_BIN),
    Row("DELETE /bin/alignments/{binned_alignment}/", OWNER, expect=OWNERS_BIN),
    Row("GET /bitexts/{judged}/gold/?sources={submitted}", OWNER),
    Row("GET /projects/{project}/progress/", OWNER),
    Row("GET /projects/{project}/assignments/", OWNER),
    Row("POST /projects/{project}/assignments/", OWNER, ASSIGN),
    Row("POST /projects/{outside_project}/assignments/", OWNER, ASSIGN, expect=MEMBERS_OUTSIDE),
    Row("GET /projects/{project}/guidelines/", VIEWER),
    Row("PUT /projects/{project}/guidelines/", OWNER, {"text": "New", "revision": 1}),
    Row("GET /projects/{project}/agreement/", VIEWER),
    Row(
        "GET /projects/{outside_project}/agreement/?bitext={judged}",
        VIEWER,
        expect=MEMBERS_OUTSIDE | {"outsider": 200},
    ),
    Row("GET /projects/{project}/evaluation/", VIEWER),
    Row(
        "GET /projects/{outside_project}/evaluation/?bitext={judged}",
        VIEWER,
        expect=MEMBERS_OUTSIDE | {"outsider": 200},
    ),
    Row("POST /projects/{project}/evaluation/", OWNER),
    Row(
        "POST /projects/{outside_project}/evaluation/",
        OWNER,
        {"bitext": "{judged}"},
        expect=MEMBERS_OUTSIDE | {"outsider": 422},
    ),
    Row("GET /projects/{project}/releases/", VIEWER),
    Row("POST /projects/{project}/releases/", OWNER, {"name": "Next"}),
    Row("GET /releases/{release}/export/?format=tsv", VIEWER),
    Row("DELETE /releases/{discarded}/", OWNER),
    Row("GET /bitexts/{judged}/overview/", VIEWER),
    Row("PUT /bitexts/{judged}/frozen/", OWNER, {"frozen": False}),
    Row("PUT /bitexts/{sampled}/parts/", OWNER, {"draw": "first-middle-last"}),
    Row("DELETE /bitexts/{sampled}/parts/", OWNER),
    Row("POST /bitexts/{judged}/gold/", OWNER, {"sources": ["{submitted}"]}),
    Row("GET /bitexts/{judged}/adjudication/", VIEWER),
    Row(
        "POST /bitexts/{judged}/adjudication/decisions/",
        OWNER,
        WRITE | {"links": [{"source": ["{source_key}"]}]},
    ),
    Row("POST /bitexts/{judged}/adjudication/undo/", OWNER, WRITE),
    Row("POST /bitexts/{judged}/adjudication/finish/", OWNER),
    Row("GET /alignments/{gold}/brief/", VIEWER),
    Row("GET /alignments/{open_work}/brief/", ANNOTATOR, expect={"viewer": 404}),
    Row("GET /alignments/{gold}/comparison/?other={submitted}", VIEWER),
]
