from tests.access import OWNER, SECRET, SIGNED_IN, VIEWER, Row, upload
from tests.transfer.dropping import Drop, pair, srt


def build(world):
    files = pair(SECRET) | {"spare.fr.srt": srt("fr"), "other.de.srt": srt("de")}
    drop = Drop(
        world.owner, files | {"table.tsv": f"{SECRET}\t{SECRET}\nYes.\tJa.\n"}, project=world["project"]
    )
    table, texts = drop.items()
    spare, other = (file["id"] for file in drop.leftovers().values())
    world.update(drop=drop.id, pair_item=texts["id"], table_item=table["id"], spare=spare, other_spare=other)
    world["export"] = world.owner.post(f"/projects/{world['project']}/exports/")["id"]


FILES = {"files": [upload("a.txt", "The ferry is late.")]}
MAKERS_ALONE = {"viewer": 404, "annotator": 404}
NO_MAIL = dict.fromkeys(("viewer", "annotator", "owner"), 422)


def own(request, body=None):
    return Row(request, OWNER, body, expect=MAKERS_ALONE)


ROWS = [
    Row("GET /imports/", SIGNED_IN),
    Row("GET /imports/?project={project}", SIGNED_IN),
    Row("GET /imports/choices/", SIGNED_IN),
    Row("POST /imports/", SIGNED_IN, FILES),
    Row("POST /imports/", OWNER, FILES | {"project": "{project}"}),
    own("GET /imports/{drop}/"),
    own("PATCH /imports/{drop}/", {"source_language": "de"}),
    own("DELETE /imports/{drop}/"),
    own("POST /imports/{drop}/swap/"),
    own("POST /imports/{drop}/start/"),
    own("POST /imports/{drop}/stop/"),
    own("GET /imports/{drop}/files/"),
    own("POST /imports/{drop}/files/", FILES),
    own("GET /imports/{drop}/files/{spare}/"),
    own("PUT /imports/{drop}/files/{spare}/", {"file": FILES["files"][0]}),
    own("PATCH /imports/{drop}/files/{spare}/", {"language": "it"}),
    own("DELETE /imports/{drop}/files/{spare}/"),
    own("GET /imports/{drop}/files/{spare}/preview/"),
    own("GET /imports/{drop}/items/"),
    own("POST /imports/{drop}/items/", {"files": ["{spare}", "{other_spare}"]}),
    own("GET /imports/{drop}/items/{pair_item}/"),
    own("PATCH /imports/{drop}/items/{pair_item}/", {"name": "New"}),
    own("DELETE /imports/{drop}/items/{pair_item}/"),
    own("GET /imports/{drop}/items/{table_item}/preview/"),
    Row("POST /bitexts/{bitext}/imported-alignments/", OWNER, {"files": [upload("a.beads", "[0]:[0]\n")]}),
    Row("GET /alignments/{alignment}/export/", VIEWER),
    Row("POST /alignments/{alignment}/export/mail/", VIEWER, expect=NO_MAIL),
    Row("GET /projects/{project}/exports/", VIEWER),
    Row("POST /projects/{project}/exports/", VIEWER),
    own("GET /exports/{export}/"),
    own("GET /exports/{export}/file/"),
]
