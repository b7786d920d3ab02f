"""Making and renaming projects and bitexts."""

from itertools import takewhile
from pathlib import PurePosixPath

from django.contrib.auth.models import User
from django.db import transaction

from aligner_app.engine import bitext as engine
from aligner_app.projects.access import visible_projects
from aligner_app.projects.documents import KeyedDocument, store_document
from aligner_app.projects.models import NAME_LENGTH, Bitext, Membership, Project, Role

DEFAULT_PROJECT = "My texts"


@transaction.atomic
def create_project(owner: User, name: str) -> Project:
    project = Project.objects.create(name=name)
    Membership.objects.create(project=project, user=owner, role=Role.OWNER)
    return project


def default_project(user: User) -> Project:
    """Where files go that were dropped outside any project."""
    owned = Membership.objects.filter(user=user, role=Role.OWNER).values("project")
    existing = visible_projects(user).filter(name=DEFAULT_PROJECT, pk__in=owned).order_by("pk").first()
    return existing or create_project(user, DEFAULT_PROJECT)


@transaction.atomic
def create_bitext(
    project: Project, source: engine.Document, target: engine.Document, name: str = ""
) -> tuple[Bitext, KeyedDocument, KeyedDocument]:
    stored_source, source_keys = store_document(project, source)
    stored_target, target_keys = store_document(project, target)
    bitext = Bitext.objects.create(
        project=project,
        name=(name or suggested_name(stored_source.name, stored_target.name))[:NAME_LENGTH],
        source=stored_source,
        target=stored_target,
    )
    return bitext, KeyedDocument(source, source_keys), KeyedDocument(target, target_keys)


def rename(item: Project | Bitext, name: str) -> None:
    type(item).objects.filter(pk=item.pk).update(name=name)
    item.name = name


def suggested_name(source_name: str, target_name: str) -> str:
    """The words that both file names begin with, or else both names."""
    names = [PurePosixPath(name).name for name in (source_name, target_name)]
    shared = "".join(a for a, _ in takewhile(lambda pair: pair[0] == pair[1], zip(*names, strict=False)))
    whole_words = shared[: max(*(shared.rfind(mark) for mark in "._- "), 0)].rstrip("._- ")
    return whole_words or " and ".join(names)
