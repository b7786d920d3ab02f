"""Records what this version stores: python -m tests.operations.make_released_data NAME

Run it once for a release that changes a stored format, and never again for that NAME.
"""

import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

from tests.operations.released_data import RELEASED, readable

UNSTORED = ("auth.Group", "sessions.Session")


def fill():
    """One object of every kind. Gives the owner's site and the paths whose answers must last."""
    from django.apps import apps
    from django.conf import settings

    from aligner_app.alignments.access import visible_alignments
    from tests.access import World, table, table_names
    from tests.site import Site
    from tests.team import Team

    settings.ALLOWED_HOSTS.append("testserver")
    world = World(Team(settings))
    for name in table_names():
        getattr(table(name), "build", lambda world: None)(world)
    Site().call("POST", "/sign-in/", {"username": "nobody", "password": "a failed try"})
    sample = edited_sample(world.owner, world["project"])
    world.owner.run_jobs()
    empty = [model._meta.label for model in apps.get_models() if not model.objects.exists()]
    assert sorted(empty) == sorted(set(empty) & set(UNSTORED)), f"Nothing made a row of {empty}"

    paths = [
        f"/releases/{world['release']}/export/?format=tsv",
        f"/projects/{world['project']}/lexicon/file/?source_language=en&target_language=de",
        f"/caption-tracks/{world['caption_track']}/export/",
        f"/caption-tracks/{world['caption_track']}/sound/",
        f"/documents/{world['document']}/original/",
        f"{sample.path}/export/?format=retimed",
    ]
    for alignment in visible_alignments(world.owner.user).filter(revision__gt=0).order_by("pk"):
        paths += [f"/alignments/{alignment.pk}/export/?format={name}" for name in ("xces", "tsv")]
    return world.owner, paths, sample.id


def edited_sample(site, project):
    sample = site.sample(project=project)
    sample.write("edits", anchors_added=[sample.anchor(0, 0), sample.anchor(-1, -1)])
    site.run_jobs()
    sample.write("edits", links=[sample.link([1, 3], [2]), sample.link([2], [1])])
    key = sample.keys("source")[4]
    texts = ["There's snow on the pass,", "and the plough is stuck behind us."]
    sample.write("sentence-edits", action="split", side="source", sentence=key, texts=texts)
    site.post(f"{sample.path}/marks/", kind="comment", side="source", sentence=key, text="Two cues.")
    return sample


def main(name):
    (folder := RELEASED / name).mkdir(parents=True)
    with tempfile.TemporaryDirectory() as data:
        from aligner_app.cli.site import migrate, start_django

        os.environ.update(DATABASE_URL="", REDIS_URL="")
        start_django(Path(data))
        migrate()
        from django.db import connection

        from aligner_app.operations.backup import write_backup

        site, paths, sample = fill()
        answers = {}
        for path in paths:
            response = site.call("GET", path)
            assert response.status_code == 200, path
            answers[path] = readable(response.getvalue())
        expected = {"edited_alignment": sample, "answers": answers}
        (folder / "expected.json").write_text(json.dumps(expected, indent=1, ensure_ascii=False), "utf-8")
        write_backup(folder / "backup.zip")
        shutil.copytree(Path(data, "files"), folder / "data/files")
        connection.cursor().execute("VACUUM INTO %s", [str(folder / "data/anchorline.sqlite3")])


if __name__ == "__main__":
    main(*sys.argv[1:])
