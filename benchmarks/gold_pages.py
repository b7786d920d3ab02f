"""Times the answers behind a project's gold pages: python -m benchmarks.gold_pages [BITEXTS]

Every bitext has two submitted annotators, a gold and a run of each method, all compared already. These
answers read no links or sentences, so the rows are made without any.
"""

import os
import statistics
import sys
import tempfile
import time
from typing import Any

REPEATS = 7
TABS = ("progress", "assignments", "agreement", "evaluation", "releases")


def filled_project(bitext_count: int) -> tuple[Any, int]:
    """Gives the owner and the project's id."""
    from django.contrib.auth.models import User
    from django.utils import timezone

    from aligner_app.alignments.models import Alignment
    from aligner_app.common.authentication import local_user
    from aligner_app.engine.align.methods import METHODS
    from aligner_app.engine.bitext import Document
    from aligner_app.gold.models import Comparison
    from aligner_app.projects.documents import store_document
    from aligner_app.projects.services import create_project

    owner, second, now = local_user(), User.objects.create(username="second"), timezone.now()
    project = create_project(owner, "Benchmark")
    project.memberships.create(user=second, role="annotator")
    text, _ = store_document(project, Document([]))
    kinds: list[dict[str, Any]] = [
        {"kind": "gold", "name": "Gold", "finished_at": now},
        *(
            {"kind": "annotator", "name": user.username, "annotator": user, "finished_at": now}
            for user in (owner, second)
        ),
        {"kind": "main", "name": "Main"},
        *({"kind": "machine", "name": method.label} for method in METHODS.values()),
    ]
    counts = {"agreement": "[800,810,760,1700,30,40,230]", "scores": "[760,30,20,740,25,10]"}
    for number in range(bitext_count):
        bitext = project.bitexts.create(name=f"Text {number}", source=text, target=text)
        made = [Alignment(bitext=bitext, revision=1, link_count=800, **fields) for fields in kinds]
        gold, *others = Alignment.objects.bulk_create(made)
        pairs = [(others[0], others[1]), *((gold, other) for other in others)]
        Comparison.objects.bulk_create(
            Comparison(first=one, second=other, first_revision=1, second_revision=1, **counts)
            for one, other in pairs
        )
    return owner, project.pk


def report(bitext_count: int) -> None:
    from django.db import connection, transaction
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    with transaction.atomic():
        owner, project = filled_project(bitext_count)
    client = Client(headers={"Host": "127.0.0.1"})
    client.force_login(owner)
    for path in (
        *(f"/projects/{project}/{tab}/" for tab in TABS),
        "/assignments/",
        f"/bitexts/?project={project}",
    ):
        timings = []
        for _ in range(REPEATS):
            with CaptureQueriesContext(connection) as queries:
                started = time.process_time()
                response = client.get(f"/api/v1{path}")
                timings.append(time.process_time() - started)
            if response.status_code != 200 or b'"jobs":[{' in response.content:
                raise RuntimeError(f"{path} gave no complete answer")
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
