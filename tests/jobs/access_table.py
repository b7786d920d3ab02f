from aligner_app.jobs.models import Job, State
from tests.access import ANNOTATOR, OWNER, SECRET, SIGNED_IN, VIEWER, Row


def build(world):
    fields = {"kind": "align", "title": SECRET, "project_id": world["project"], "state": State.FAILED}
    world["owners_job"] = Job.objects.create(user=world.owner.user, **fields).pk
    world["annotators_job"] = Job.objects.create(user=world.annotator.user, **fields).pk


ROWS = [
    Row("GET /jobs/", SIGNED_IN),
    Row("GET /jobs/?project={project}", SIGNED_IN),
    Row("GET /jobs/{job}/", VIEWER),
    Row("GET /jobs/{owners_job}/", VIEWER),
    Row("POST /jobs/{owners_job}/cancel/", OWNER),
    Row("POST /jobs/{owners_job}/retry/", OWNER),
    Row("POST /jobs/{annotators_job}/cancel/", ANNOTATOR),
    Row("POST /jobs/{annotators_job}/retry/", ANNOTATOR),
]
