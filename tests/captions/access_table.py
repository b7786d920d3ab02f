import numpy as np

from tests.access import ANNOTATOR, OWNER, SECRET, SIGNED_IN, VIEWER, Row, upload
from tests.engine.speech.recordings import ctm, encoded
from tests.site import as_upload

TEXT = f"{SECRET} is on the ferry.\nThe children are waiting."
FILES = {"text": ("text.txt", TEXT), "transcript": ("heard.ctm", ctm((0, TEXT)))}
WRITE = {"key": "new", "revision": 1}


def build(world):
    files = FILES | {"media": (f"{SECRET}.wav", encoded(np.ones(48_000, np.int16)))}
    body = {field: as_upload(*file) for field, file in files.items()} | {"project": world["project"]}
    world["caption_track"] = world.owner.json("POST", "/caption-tracks/", body, format="multipart")["id"]
    world.owner.run_jobs()
    path = f"/caption-tracks/{world['caption_track']}"
    world.owner.call("POST", f"{path}/undo/", {"key": "too early", "revision": 1})
    for position, site in enumerate((world.owner, world.annotator)):  # each gets steps to undo and redo
        for route, end in (("edits", 4), ("edits", 5), ("undo", 0)):
            revision = site.get(f"{path}/")["revision"]
            site.post(f"{path}/{route}/", key=str(revision), revision=revision, position=position, end=end)


TRACK = "/caption-tracks/{caption_track}"
ROWS = [
    Row("GET /caption-tracks/", SIGNED_IN),
    Row("GET /caption-tracks/?project={project}", SIGNED_IN),
    Row("GET /caption-tracks/support/", SIGNED_IN),
    Row(
        "POST /caption-tracks/",
        OWNER,
        {field: upload(*file) for field, file in FILES.items()} | {"project": "{project}"},
    ),
    *(Row(f"GET {TRACK}/{part}", VIEWER) for part in ("", "captions/", "sound/", "peaks/", "export/")),
    Row(f"PATCH {TRACK}/", OWNER, {"name": "New"}),
    Row(f"DELETE {TRACK}/", OWNER),
    Row(f"POST {TRACK}/edits/", ANNOTATOR, WRITE | {"revision": 7, "position": 0, "pinned": False}),
    *(Row(f"POST {TRACK}/{route}/", ANNOTATOR, WRITE) for route in ("undo", "redo", "retime")),
    Row(f"POST {TRACK}/align/", OWNER, {"translation": upload("de.txt", "Die Fähre fährt am Morgen.")}),
]
