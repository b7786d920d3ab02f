"""Who may see and change caption tracks: the roles of their project decide."""

from django.contrib.auth.models import User
from django.db.models import F, QuerySet

from aligner_app.captions.models import Track


def visible_tracks(user: User) -> QuerySet[Track]:
    """Each has the user's `role`."""
    tracks = Track.objects.filter(project__memberships__user=user, project__deleted_at=None)
    return tracks.annotate(role=F("project__memberships__role")).select_related("project", "job")
