from aligner_app.alignments.evidence import store_learned
from aligner_app.projects.models import Bitext
from tests.access import ANNOTATOR, OWNER, SECRET, VIEWER, Row
from tests.site import Editor


def build(world):
    """Both editors get a step to undo, and one to redo."""
    store_learned(Bitext.objects.get(pk=world["bitext"]), [])  # the text is too short to learn from
    own = world.add_bitext(world["project"])
    own.write("edits", anchors_added=[own.anchor(2, 2)], realign=False)
    for at, editor in enumerate((own, Editor(world.annotator, own.id))):
        editor.write("edits", links=[editor.link([at], [at])])
        editor.write("sentence-edits", **_typing(editor.keys("target")[at]), side="target", realign=False)
        editor.write("undo")
    own.attempt("restore", to=999)
    comment = {"kind": "comment", "side": "source", "sentence": own.keys("source")[0], "text": SECRET}
    audited = world.add_bitext(world["project"])
    [audit] = world.owner.post(f"{audited.path}/audits/")["results"]
    world.update(
        audited=audited.id,
        audit=audit["id"],
        edited=own.id,
        edited_revision=own.state()["revision"],
        edited_key=own.keys("source")[0],
        mark=world.owner.post(f"{own.path}/marks/", **comment)["id"],
    )


def _typing(key):
    return {"action": "text", "sentence": key, "texts": ["Typed anew."]}


WRITE = {"key": "walk", "revision": "{edited_revision}"}

ROWS = [
    Row("GET /alignments/{edited}/restore/?to=1", VIEWER),
    Row("GET /alignments/{edited}/", VIEWER),
    Row("GET /alignments/{edited}/links/", VIEWER),
    Row("GET /alignments/{edited}/changes/?since=1", VIEWER),
    Row("GET /alignments/{edited}/history/", VIEWER),
    Row("GET /alignments/{edited}/explanation/?source={edited_key}", VIEWER),
    Row("GET /alignments/{edited}/anchor-proposals/", VIEWER),
    Row("GET /alignments/{edited}/anchor-request/", VIEWER),
    Row("POST /alignments/{edited}/edits/", ANNOTATOR, WRITE | {"links": [{"source": ["{edited_key}"]}]}),
    Row(
        "POST /alignments/{edited}/sentence-edits/",
        ANNOTATOR,
        WRITE | _typing("{edited_key}") | {"side": "source"},
    ),
    Row("POST /alignments/{edited}/undo/", ANNOTATOR, WRITE),
    Row("POST /alignments/{edited}/redo/", ANNOTATOR, WRITE),
    Row("POST /alignments/{edited}/restore/", ANNOTATOR, WRITE | {"to": 1}),
    Row("POST /alignments/{edited}/realign/", ANNOTATOR, WRITE),
    Row("POST /alignments/{edited}/prepare/", ANNOTATOR, {"sentence": "{edited_key}"}),
    Row("GET /alignments/{audited}/audits/", VIEWER),
    Row("GET /alignments/{audited}/audits/size/", VIEWER),
    Row("POST /alignments/{audited}/audits/", ANNOTATOR),
    Row("POST /alignments/{audited}/audits/{audit}/abandon/", ANNOTATOR),
    Row(
        "POST /alignments/{audited}/audits/{audit}/finish/",
        ANNOTATOR,
        expect={"annotator": 422, "owner": 422},
    ),
    Row("GET /alignments/{edited}/marks/", VIEWER),
    Row(
        "POST /alignments/{edited}/marks/",
        ANNOTATOR,
        {"kind": "bookmark", "side": "source", "sentence": "{edited_key}"},
    ),
    Row("DELETE /alignments/{edited}/marks/{mark}/", OWNER, expect={"viewer": 404, "annotator": 404}),
]
