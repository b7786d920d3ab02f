"""Who sees which jobs. The apps that have jobs add their own rules."""

from collections.abc import Callable

from django.contrib.auth.models import User
from django.db.models import Q, QuerySet

from aligner_app.jobs.models import Job
from aligner_app.projects.access import visible_projects

VISIBILITY_RULES: list[Callable[[User], Q]] = []  # a job must pass them all
UNLISTED_WHEN_DONE: set[str] = set()  # kinds so frequent that their finished jobs would bury all others


def visible_jobs(user: User) -> QuerySet[Job]:
    rules = (rule(user) for rule in VISIBILITY_RULES)
    return Job.objects.filter(*rules, project__in=visible_projects(user).values("pk"))
