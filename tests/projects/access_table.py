from tests.access import OWNER, SECRET, SIGNED_IN, VIEWER, Row, upload


def build(world):
    world["binned_bitext"] = world.add_bitext(world["project"]).state()["bitext"]["id"]
    world["binned_project"] = world.owner.post("/projects/", name=f"Old {SECRET}")["id"]
    for name in ("annotator", "viewer"):
        world.team.member(world["binned_project"], name, name)
    world.owner.json("DELETE", f"/bitexts/{world['binned_bitext']}/")
    world.owner.json("DELETE", f"/projects/{world['binned_project']}/")


FILES = {"source": upload("a.txt", "The ferry is late."), "target": upload("b.txt", "Die Fähre ist spät.")}
OWNERS_BIN = {"viewer": 404, "annotator": 404}

ROWS = [
    Row("GET /projects/", SIGNED_IN),
    Row(f"GET /projects/?search={SECRET}", SIGNED_IN),
    Row("POST /projects/", SIGNED_IN, {"name": "New"}),
    Row("GET /projects/{project}/", VIEWER),
    Row("PATCH /projects/{project}/", OWNER, {"name": "New"}),
    Row("DELETE /projects/{project}/", OWNER),
    Row("GET /projects/{project}/members/", VIEWER),
    Row("POST /projects/{project}/members/", OWNER, {"username": "outsider", "role": "owner"}),
    Row("PUT /projects/{project}/members/{viewer_id}/", OWNER, {"role": "owner"}),
    Row("DELETE /projects/{project}/members/{annotator_id}/", OWNER, expect={"annotator": 204}),
    Row("DELETE /projects/{project}/members/{owner_id}/", OWNER, expect={"owner": 422}),
    Row("GET /bitexts/", SIGNED_IN),
    Row("GET /bitexts/?project={project}", SIGNED_IN),
    Row(f"GET /bitexts/?search={SECRET}", SIGNED_IN),
    Row("POST /bitexts/", SIGNED_IN, FILES),
    Row("POST /bitexts/", OWNER, FILES | {"project": "{project}"}),
    Row("POST /bitexts/sample/", OWNER, {"project": "{project}"}),
    Row("GET /bitexts/{bitext}/", VIEWER),
    Row("PATCH /bitexts/{bitext}/", OWNER, {"name": "New"}),
    Row("DELETE /bitexts/{bitext}/", OWNER),
    Row("GET /documents/{document}/", VIEWER),
    Row("GET /documents/{document}/sentences/", VIEWER),
    Row("GET /documents/{document}/asides/", VIEWER),
    Row("GET /documents/{document}/original/", VIEWER),
    Row("GET /bin/", SIGNED_IN),
    Row("DELETE /bin/", SIGNED_IN),
    Row("DELETE /bin/projects/{binned_project}/", OWNER, expect=OWNERS_BIN),
    Row("DELETE /bin/bitexts/{binned_bitext}/", OWNER, expect=OWNERS_BIN),
    Row("POST /bin/projects/{binned_project}/restore/", OWNER, expect=OWNERS_BIN),
    Row("POST /bin/bitexts/{binned_bitext}/restore/", OWNER, expect=OWNERS_BIN),
]
