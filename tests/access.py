"""Who may call each route. tests/accounts/test_route_walk.py holds every route to these tables.

Each app lists its routes in tests/<app>/access_table.py. A route or method in no table fails the walk.

    from tests.access import OWNER, SECRET, SIGNED_IN, VIEWER, Row, upload

    def build(world):  # optional: one object of every kind that the app keeps in a project
        made = world.owner.post(f"/projects/{world['project']}/notes/", text=SECRET)
        world.owner.run_jobs()
        world["note"] = made["id"]

    ROWS = [
        Row("GET /notes/{note}/", VIEWER),
        Row("GET /notes/?project={project}", SIGNED_IN),  # an outsider gets an empty list
        Row("PUT /notes/{note}/", OWNER, {"text": "New", "bitext": "{bitext}"}),
        Row("POST /notes/files/", OWNER, {"project": "{project}", "file": upload("a.txt", "Hello.")}),
        Row("POST /notes/{note}/publish/", OWNER, expect={"owner": 422, "viewer": 404}),
    ]

Paths are under /api/v1. "{name}" in a path or body stands for `world[name]`; see `World` for the names at
hand. A row names the least standing that succeeds (any 2xx). Below it, a member gets 403, an outsider
404 and an anonymous caller 401; `expect` gives the exact status for callers who differ. Add a row for each
way that an id can come in: path, query and body.

Every call is rolled back, so rows do not affect each other. An outsider's answer must not hold SECRET (put
it in every name and text), and must be the same once the project has been deleted for good.
"""

import re
import shutil
import tempfile
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.db import transaction

from aligner_app.jobs.models import Job
from tests.site import Site, as_upload

SECRET = "Quillwort"

ANYONE, SIGNED_IN, VIEWER, ANNOTATOR, OWNER, ADMINISTRATOR = range(6)
# The administrator is in no project, and is an outsider but for the administrators' own routes.
STANDING = {
    "anonymous": ANYONE,
    "outsider": SIGNED_IN,
    "admin": SIGNED_IN,
    "viewer": VIEWER,
    "annotator": ANNOTATOR,
    "owner": OWNER,
}
OUTSIDERS = ("anonymous", "outsider", "admin")


class Upload(NamedTuple):
    name: str
    content: bytes | str


def upload(name, content):
    """A file in a row's body, which is then sent as multipart."""
    return Upload(name, content)


@dataclass
class Row:
    request: str
    least: int
    body: dict | None = None
    expect: dict = field(default_factory=dict)
    # The row hands the caller a link's token, which rightly shows an outsider something.
    has_token: bool = False

    @property
    def method(self):
        return self.request.split()[0]

    @property
    def path(self):
        return self.request.split()[1]

    def expected(self, caller):
        """The status, or None for any success."""
        if caller in self.expect:
            return self.expect[caller]
        if STANDING[caller] >= self.least or (caller, self.least) == ("admin", ADMINISTRATOR):
            return None
        if caller == "anonymous":
            return 401
        return 404 if caller in OUTSIDERS and self.least != ADMINISTRATOR else 403


class World(dict):
    """A project with one aligned pair of subtitles.

    `world.owner`, `.annotator`, `.viewer`, `.outsider`, `.admin` and `.anonymous` are `Site`s, `.team` is
    the `Team` and `.editor` the owner's `Editor`. The names are project, bitext, alignment, document (the
    source), target_document, job, source_key, target_key, owner_id, annotator_id, viewer_id, outsider_id,
    and outside_project, which the outsider owns.
    """

    def __init__(self, team):
        self.team, self.admin, self.anonymous = team, team.admin, Site()
        self.owner, self.outsider = team.site("owner"), team.site("outsider")
        project = self.owner.post("/projects/", name=f"{SECRET} project")["id"]
        self.annotator = team.member(project, "annotator", "annotator")
        self.viewer = team.member(project, "viewer", "viewer")
        self.editor = self.add_bitext(project)
        state = self.editor.state()
        self.update(
            project=project,
            bitext=state["bitext"]["id"],
            alignment=self.editor.id,
            document=state["source"]["id"],
            target_document=state["target"]["id"],
            job=Job.objects.filter(alignment=self.editor.id).earliest("pk").pk,
            source_key=self.editor.keys("source")[0],
            target_key=self.editor.keys("target")[0],
            outside_project=self.outsider.post("/projects/", name="Elsewhere")["id"],
        )
        for name in ("owner", "annotator", "viewer", "outsider"):
            self[f"{name}_id"] = getattr(self, name).user.pk

    def add_bitext(self, project):
        english = _subtitles(f"{SECRET} is on the ferry.", "Bring the blue folder.", "We leave at noon.")
        german = _subtitles(f"{SECRET} ist auf der Fähre.", "Bring die blaue Mappe.", "Wir fahren um zwölf.")
        return self.owner.upload((f"{SECRET}.en.srt", english), (f"{SECRET}.de.srt", german), project=project)

    def filled(self, value):
        if isinstance(value, Upload):
            return as_upload(*value)
        if isinstance(value, dict):
            return {key: self.filled(inner) for key, inner in value.items()}
        if isinstance(value, list):
            return [self.filled(inner) for inner in value]
        if not isinstance(value, str):
            return value
        if whole := re.fullmatch(r"\{(\w+)\}", value):
            return self[whole[1]]
        return re.sub(r"\{(\w+)\}", lambda name: str(self[name[1]]), value)

    def answer(self, caller, row):
        """The status and the content, with nothing changed."""
        site = getattr(self, caller)
        options = {"format": "multipart"} if _has_upload(row.body) else {}
        cookies = deepcopy(site.client.cookies)
        with undone():
            response = site.call(row.method, self.filled(row.path), self.filled(row.body), **options)
            content = response.getvalue()
        site.client.cookies = cookies
        return response.status_code, content


def _has_upload(body):
    values = [each for value in (body or {}).values() for each in (value if type(value) is list else [value])]
    return any(isinstance(value, Upload) for value in values)


def _subtitles(*lines):
    return "".join(
        f"{at}\n00:00:{3 * at:02},000 --> 00:00:{3 * at + 2:02},000\n{line}\n\n"
        for at, line in enumerate(lines, 1)
    )


@contextmanager
def undone():
    """Takes back what happens inside, in the database and among the stored files."""
    files = Path(settings.MEDIA_ROOT)
    files.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as copy, transaction.atomic():
        shutil.copytree(files, copy, dirs_exist_ok=True)
        yield
        transaction.set_rollback(True)
        shutil.rmtree(files)
        shutil.copytree(copy, files)


def table_names():
    return sorted(path.parent.name for path in Path(__file__).parent.glob("*/access_table.py"))


def table(name):
    return import_module(f"tests.{name}.access_table")
