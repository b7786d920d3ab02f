"""Drives the API in the test's own process, on a real database."""

import uuid
from functools import cached_property

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.module_loading import autodiscover_modules
from rest_framework.test import APIClient

from aligner_app.jobs.models import Job, State
from aligner_app.jobs.running import run_job


class Site:
    def __init__(self, user=None):
        autodiscover_modules("tasks")
        self.client = APIClient()
        if user:
            self.client.force_login(user)

    def call(self, method, path, data=None, **options):
        return getattr(self.client, method.lower())(f"/api/v1{path}", data, **options)

    def json(self, method, path, data=None, **options):
        response = self.call(method, path, data, **options)
        assert response.status_code < 300, response.content
        return response.json() if response.content else None

    def get(self, path, **query):
        return self.json("GET", path, query)

    def post(self, path, **body):
        return self.json("POST", path, body)

    def run_jobs(self):
        while job := Job.objects.filter(state=State.QUEUED).order_by("pk").first():
            run_job(job.pk)

    def send_files(self, source, target, **fields):
        """Each file is a name and its content."""
        files = {"source": as_upload(*source), "target": as_upload(*target)}
        return self.call("POST", "/bitexts/", files | fields, format="multipart")

    def upload(self, source, target, **fields):
        response = self.send_files(source, target, **fields)
        assert response.status_code == 201, response.content
        return self.opened(response.json())

    def sample(self, **fields):
        return self.opened(self.post("/bitexts/sample/", **fields))

    def opened(self, bitext):
        self.run_jobs()
        return Editor(self, bitext["alignment"]["id"])


def as_upload(name, content):
    return SimpleUploadedFile(name, content if isinstance(content, bytes) else content.encode())


class Editor:
    """One alignment, addressed by sentence position as a person would."""

    def __init__(self, site, alignment_id):
        self.site, self.id, self.path = site, alignment_id, f"/alignments/{alignment_id}"

    def state(self):
        return self.site.get(f"{self.path}/")

    def snapshot(self):
        return self.site.get(f"{self.path}/links/")

    @cached_property
    def documents(self):
        state = self.state()
        return {side: state[side]["id"] for side in ("source", "target")}

    def sentences(self, side):
        return self.site.get(f"/documents/{self.documents[side]}/sentences/", limit=5000)["sentences"]

    def keys(self, side):
        return [sentence["key"] for sentence in self.sentences(side)]

    def texts(self, side):
        return [sentence["text"] for sentence in self.sentences(side)]

    def beads(self, confirmed_only=False):
        source, target = self.keys("source"), self.keys("target")
        return [
            ([source.index(key) for key in link["source"]], [target.index(key) for key in link["target"]])
            for link in self.snapshot()["links"]
            if link.get("confirmed") or not confirmed_only
        ]

    def link(self, source, target, confirmed=True):
        sources, targets = self.keys("source"), self.keys("target")
        return {
            "source": [sources[at] for at in source],
            "target": [targets[at] for at in target],
            "confirmed": confirmed,
        }

    def anchor(self, source, target):
        return [self.keys("source")[source], self.keys("target")[target]]

    def attempt(self, route, **fields):
        body = {"key": uuid.uuid4().hex, "revision": self.state()["revision"], **fields}
        return self.site.call("POST", f"{self.path}/{route}/", body)

    def write(self, route, **fields):
        response = self.attempt(route, **fields)
        assert response.status_code == 200, response.content
        return response.json()

    def refusal(self, route, **fields):
        response = self.attempt(route, **fields)
        assert response.status_code == 422, response.content
        return response.json()["detail"]
