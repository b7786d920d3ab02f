"""Times the answers behind a project's gold pages: python -m benchmarks.gold_pages [BITEXTS]

Every bitext has two submitted annotators, a gold and a run of each method. These answers read no links,
so the texts are short.
"""

import os
import statistics
import sys
import tempfile
import time
from typing import Any

SENTENCES = 12
REPEATS = 7
TABS = ("progress", "assignments", "agreement", "evaluation", "releases")


def filled_project(bitext_count: int) -> tuple[Any, int]:
    """Gives the owner and the project's id."""
    from django.contrib.auth.models import User
    from django.utils import timezone

    from aligner_app.alignments.creating import create_alignment
    from aligner_app.config.authentication import local_user
    from aligner_app.engine.align.methods import METHODS
    from aligner_app.engine.bitext import Document, Sentence
    from aligner_app.gold.adjudication import make_gold
    from aligner_app.gold.pairing import paired
    from aligner_app.projects.services import create_bitext, create_project

    owner = local_user()
    project = create_project(owner, "Benchmark")
    second = User.objects.create(username="second")
    project.memberships.create(user=second, role="annotator")
    text = Document([Sentence(str(at), f"Sentence {at}.") for at in range(SENTENCES)])
    for number in range(bitext_count):
        bitext, source, target = create_bitext(project, text, text, f"Text {number}")
        links = paired(source.keys, target.keys)
        create_alignment(bitext, owner, links, name="Main")
        for user in (owner, second):
            work: dict[str, Any] = {"kind": "annotator", "annotator": user, "finished_at": timezone.now()}
            create_alignment(bitext, owner, links, name=user.username, **work)
        for method in METHODS.values():
            create_alignment(bitext, owner, links, kind="machine", name=method.label, method=method.name)
        make_gold(bitext, owner)
    return owner, project.pk


def report(bitext_count: int) -> None:
    from django.db import connection, transaction
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    from aligner_app.gold.comparisons import compare
    from aligner_app.jobs.models import Job

    client = Client(headers={"Host": "127.0.0.1"})
    with transaction.atomic():
        owner, project = filled_project(bitext_count)
        client.force_login(owner)
        paths = [
            *(f"/projects/{project}/{tab}/" for tab in TABS),
            "/assignments/",
            f"/bitexts/?project={project}",
        ]
        for path in paths:
            client.get(f"/api/v1{path}")
            for job in Job.objects.all():
                for pair in job.arguments["pairs"]:
                    compare(*pair)
                job.delete()
    for path in paths:
        timings = []
        for _ in range(REPEATS):
            with CaptureQueriesContext(connection) as queries:
                started = time.process_time()
                assert client.get(f"/api/v1{path}").status_code == 200
                timings.append(time.process_time() - started)
        print(f"{path:32} {1000 * statistics.median(timings):5.0f} ms of CPU {len(queries):3} queries")


def main() -> None:
    import django
    from django.core.management import call_command

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        settings = {
            "DJANGO_SETTINGS_MODULE": "aligner_app.config.settings",
            "DATABASE_URL": "",
            "REDIS_URL": "",
        }
        os.environ.update(settings, ANCHORLINE_DATA=folder)
        django.setup()
        call_command("migrate", verbosity=0)
        report(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)


if __name__ == "__main__":
    main()
