"""A project's instructions to its annotators."""

from django.db import transaction

from aligner_app.engine.errors import Refused
from aligner_app.gold.models import Guidelines


def guidelines_of(project_id: int) -> Guidelines:
    return Guidelines.objects.filter(project=project_id).first() or Guidelines(project_id=project_id)


@transaction.atomic
def write_guidelines(project_id: int, text: str, revision: int) -> Guidelines:
    """`revision` is the one that the writer had read."""
    guidelines, _ = Guidelines.objects.select_for_update().get_or_create(project_id=project_id)
    if guidelines.text != text:
        if guidelines.revision != revision:
            raise Refused("Someone changed the guidelines meanwhile. Copy your text, and reload the page.")
        guidelines.text, guidelines.revision = text, revision + 1
        guidelines.save()
    return guidelines
