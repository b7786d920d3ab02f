"""A project with an owner, two annotators and a viewer, driven through the API."""

import io
import uuid
import zipfile

from tests.site import Editor


def diary(days):
    text = "\n".join(f"{'word ' * (3 + 5 * (day % 3))}{day}." for day in range(days))
    return ("diary.en.txt", text), ("diary.de.txt", text.replace("word", "Wort"))


def beads_in(written):
    """ "1,2:1 3:" as pairs of position lists."""
    sides = (bead.split(":") for bead in written.split())
    return [tuple([int(at) for at in side.split(",") if at] for side in bead) for bead in sides]


def put(editor, written, confirmed=True, realign=False):
    sources, targets = editor.keys("source"), editor.keys("target")
    links = [
        {
            "source": [sources[at] for at in source],
            "target": [targets[at] for at in target],
            "confirmed": confirmed,
        }
        for source, target in beads_in(written)
    ]
    return editor.write("edits", links=links, realign=realign)


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


class Study:
    def __init__(self, team):
        self.team, self.owner = team, team.site("olga")
        self.project = self.owner.post("/projects/", name="Diaries")["id"]
        self.path = f"/projects/{self.project}"
        self.anna, self.ben = (team.member(self.project, name, "annotator") for name in ("anna", "ben"))
        self.viewer = team.member(self.project, "vera", "viewer")

    def add(self, days=8, **fields):
        """Makes a bitext that is aligned one to one, and turns to it."""
        fields = {"method": "length", "splitting": "lines", **fields}
        return self.turn_to(self.owner.upload(*diary(days), project=self.project, **fields))

    def turn_to(self, main):
        self.main, self.bitext = main, main.state()["bitext"]["id"]
        self.hub = f"/bitexts/{self.bitext}"
        return main

    def assign(self, *people, **terms):
        """Gives each one's editor."""
        ids = [person.user.pk for person in people]
        terms = {"start": "nothing", "bitexts": [self.bitext], "annotators": ids, **terms}
        assert self.owner.post(f"{self.path}/assignments/", **terms)["refusals"] == []
        given = {one["annotator"]: one["id"] for one in self.owner.get(f"{self.hub}/overview/")["alignments"]}
        return [Editor(person, given[person.user.pk]) for person in people]

    def submit(self, *editors):
        for editor in editors:
            editor.site.post(f"/assignments/{editor.id}/submit/")

    def annotate(self, first, second, **terms):
        """Anna and Ben confirm these links, and submit."""
        editors = self.assign(self.anna, self.ben, **terms)
        self.owner.run_jobs()
        for editor, written in zip(editors, (first, second), strict=True):
            put(editor, written)
        self.submit(*editors)
        return editors

    def make_gold(self, *sources):
        made = self.owner.post(f"{self.hub}/gold/", sources=[source.id for source in sources])
        self.gold = Editor(self.owner, made["id"])
        return made

    def case(self):
        return self.owner.get(f"{self.hub}/adjudication/")

    def decide(self, stretch, version, **fields):
        case = self.case()
        links = case["stretches"][stretch]["versions"][version]
        fields = {"key": uuid.uuid4().hex, "revision": case["revision"], "links": links, **fields}
        return self.owner.call("POST", f"{self.hub}/adjudication/decisions/", fields)

    def finish(self):
        self.owner.post(f"{self.hub}/adjudication/finish/")

    def row(self):
        rows = self.owner.get(f"{self.path}/progress/")["results"]
        return next(row for row in rows if row["id"] == self.bitext)

    def seen_by(self, person):
        return [one["name"] for one in person.get(f"{self.hub}/overview/")["alignments"] if one["visible"]]

    def release(self, name="1.0", **fields):
        self.owner.post(f"{self.path}/releases/", name=name, **fields)
        self.owner.run_jobs()
        return self.owner.get(f"{self.path}/releases/")["results"][0]

    def download(self, release, format):
        response = self.owner.call("GET", f"/releases/{release['id']}/export/", {"format": format})
        assert response.status_code == 200
        return response.getvalue()
