from django.contrib.auth.models import User
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import alignment_for
from aligner_app.alignments.models import Alignment
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import validated
from aligner_app.gold import imported
from aligner_app.projects.access import require_role
from aligner_app.projects.models import Role
from aligner_app.projects.serializers import NameInputSerializer


def _owned(user: User, alignment_id: int) -> int:
    alignment = alignment_for(user, alignment_id)
    if alignment.kind != Alignment.Kind.IMPORTED:
        raise Http404
    require_role(user, alignment.bitext.project_id, Role.OWNER)
    return alignment.pk


class ImportedAlignmentView(APIView):
    @extend_schema(request=NameInputSerializer, responses={204: None})
    def patch(self, request: Request, id: int) -> Response:
        imported.rename(_owned(user_of(request), id), **validated(NameInputSerializer, request.data))
        return Response(status=204)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        """For good. It is refused once someone has worked in it, or the gold was made from it."""
        imported.remove(_owned(user_of(request), id))
        return Response(status=204)
