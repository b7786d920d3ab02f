"""A project's lexicon, as its owner uses it."""

from django.contrib.auth.models import User

from aligner_app.alignments.creating import align_documents, create_alignment
from aligner_app.engine.bitext import Document, Link, Sentence
from aligner_app.projects.models import Project
from aligner_app.projects.services import create_bitext
from tests.site import Editor, as_upload

EN_DE = {"source_language": "en", "target_language": "de"}
DE_EN = {"source_language": "de", "target_language": "en"}


class Shelf:
    def __init__(self, site):
        self.site, self.id = site, site.post("/projects/", name="Films")["id"]
        self.path = f"/projects/{self.id}/lexicon"

    def _stored(self, source, target, languages):
        documents = [
            Document(
                [Sentence(str(at), text) if isinstance(text, str) else text for at, text in enumerate(side)],
                name=f"film.{language}",
                language=language,
            )
            for side, language in zip((source, target), languages, strict=True)
        ]
        return Project.objects.get(pk=self.id), User.objects.get(memberships__role="owner"), documents

    def aligned(self, source, target, languages=("en", "de"), **recipe):
        """A bitext of these sentences or texts, aligned by a job."""
        project, user, documents = self._stored(source, target, languages)
        alignment = align_documents(project, user, *documents, recipe=recipe)
        self.site.run_jobs()
        return Editor(self.site, alignment.pk)

    def linked(self, *pairs, languages=("en", "de")):
        """A bitext that came with its links, one for each pair of texts."""
        project, user, documents = self._stored(*zip(*pairs, strict=True), languages)
        bitext, sources, targets = create_bitext(project, *documents, "")
        links = [Link((a,), (b,)) for a, b in zip(sources.keys, targets.keys, strict=True)]
        return Editor(self.site, create_alignment(bitext, user, links, name="Main").pk)

    def entries(self, languages=EN_DE, **query):
        found = self.site.get(f"{self.path}/entries/", page_size=1000, **languages, **query)["results"]
        return [(each["source"], each["target"], each["seen"], each["state"]) for each in found]

    def put(self, source, target, languages=EN_DE, **fields):
        self.site.json(
            "PUT", f"{self.path}/entries/", languages | {"source": source, "target": target} | fields
        )

    def send(self, content, languages=EN_DE):
        body = languages | {"file": as_upload("words.txt", content)}
        return self.site.call("POST", f"{self.path}/file/", body, format="multipart")

    def exported(self, languages=EN_DE, **query):
        return self.site.call("GET", f"{self.path}/file/", languages | query).content.decode()

    def learn(self, **choices):
        """The reports of the finished job."""
        self.site.post(f"{self.path}/learn/", **choices)
        self.site.run_jobs()
        job = self.site.get(f"{self.path}/")["learnings"][0]
        assert job["state"] == "done", job
        return job["reports"]

    def lines(self, search, site=None, **query):
        """Every page of the concordance."""
        lines, after = [], "0-0"
        while after:
            page = (site or self.site).get(
                f"/projects/{self.id}/concordance/", search=search, after=after, **query
            )
            lines, after = lines + page["results"], page["next"]
        return lines

    def found(self, search, **query):
        """Each line as its two texts, with the matches in brackets."""
        return [
            tuple(
                "".join(f"[{part}]" if at % 2 else part for at, part in enumerate(line[side]["parts"]))
                for side in ("source", "target")
            )
            for line in self.lines(search, **query)
        ]
