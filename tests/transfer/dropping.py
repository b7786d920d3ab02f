"""Small files for the tests, and an import driven through the API."""

import io
import zipfile

from tests.site import Editor, as_upload

LINES = {
    "en": [
        "The lighthouse keeper waved at us.",
        "Where did you put the lantern?",
        "We sail at six tomorrow.",
    ],
    "de": [
        "Der Leuchtturmwärter winkte uns zu.",
        "Wo hast du die Laterne hingestellt?",
        "Wir segeln morgen um sechs.",
    ],
    "fr": [
        "Le gardien du phare nous a salués.",
        "Où as-tu posé la lanterne ?",
        "Nous partons demain à six heures.",
    ],
}
PICTURE = b"\x89PNG\r\n\x1a\n" + bytes(500)


def srt(language, *more):
    return "".join(
        f"{at}\n00:00:{3 * at:02},000 --> 00:00:{3 * at + 2:02},000\n{line}\n\n"
        for at, line in enumerate([*LINES[language], *more], 1)
    )


def microdvd(language):
    return "".join(f"{{{75 * at}}}{{{75 * at + 50}}}{line}\n" for at, line in enumerate(LINES[language], 1))


def pair(title="harbour"):
    return {f"{title}.{language}.srt": srt(language) for language in ("en", "de")}


def season(episodes):
    return {
        f"episode-{number:02}.{language}.srt": srt(language).replace(",000", f",{number:03}")
        for number in range(episodes)
        for language in ("en", "de")
    }


def zip_of(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def send(site, path, files, **fields):
    uploads = [as_upload("file", content) for content in files.values()]
    return site.call("POST", path, {"files": uploads, "paths": list(files), **fields}, format="multipart")


def onto(site, editor, files, **fields):
    path = f"/bitexts/{editor.state()['bitext']['id']}/imported-alignments/"
    uploads = [as_upload(*file) for file in files.items()]
    return site.call("POST", path, {"files": uploads, **fields}, format="multipart")


def exported(editor, format, **query):
    """By name, whether or not the answer is a zip of several."""
    response = editor.site.call("GET", f"{editor.path}/export/", {"format": format, **query})
    assert response.status_code == 200, response.content
    name = response.headers["Content-Disposition"].split('"')[1]
    return unzipped(response.content) if name.endswith(".zip") else {name: response.content}


class Drop:
    def __init__(self, site, files, **fields):
        response = send(site, "/imports/", files, **fields)
        assert response.status_code == 201, response.content
        self.site, self.id, self.first_answer = site, response.json()["id"], response.json()
        self.path = f"/imports/{self.id}"
        site.run_jobs()

    def add(self, files, **fields):
        assert send(self.site, f"{self.path}/files/", files, **fields).status_code == 200
        self.site.run_jobs()
        return self

    def state(self):
        return self.site.get(f"{self.path}/")

    def counts(self):
        return {status: count for status, count in self.state()["counts"].items() if count}

    def items(self, **query):
        return self.site.get(f"{self.path}/items/", page_size=1000, **query)["results"]

    def pairs(self):
        return [tuple(file["name"] for file in item["files"]) for item in self.items()]

    def leftovers(self):
        return {file["name"]: file for file in self.site.get(f"{self.path}/files/")["results"]}

    def file(self, name):
        files = {file["name"]: file for item in self.items() for file in item["files"]} | self.leftovers()
        return f"{self.path}/files/{files[name]['id']}/"

    def item(self, at=0):
        return f"{self.path}/items/{self.items()[at]['id']}/"

    def preview(self, name):
        return self.site.get(f"{self.file(name)}preview/")

    def correct(self, name, **options):
        self.site.json("PATCH", self.file(name), options)
        self.site.run_jobs()
        return self.preview(name)

    def start(self, **fields):
        """Gives the editors of what was imported."""
        self.site.post(f"{self.path}/start/", **{"method": "length", **fields})
        self.site.run_jobs()
        return [Editor(self.site, item["alignment"]) for item in self.items(status="done")]
