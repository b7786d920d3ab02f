from django.contrib.auth.models import User
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import alignment_for
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import validated
from aligner_app.engine.errors import Refused
from aligner_app.gold import bin as alignment_bin
from aligner_app.gold import imported
from aligner_app.projects.access import require_role
from aligner_app.projects.models import Role
from aligner_app.projects.serializers import NameInputSerializer


def _owned(user: User, alignment_id: int) -> int:
    alignment = alignment_for(user, alignment_id)
    require_role(user, alignment.bitext.project_id, Role.OWNER)
    if alignment.kind not in alignment_bin.KINDS:
        raise Refused("Only a gold or an imported alignment can be renamed or moved to the bin.")
    return alignment.pk


class AlignmentNameView(APIView):
    @extend_schema(request=NameInputSerializer, responses={204: None})
    def put(self, request: Request, id: int) -> Response:
        """Renames a gold or an imported alignment."""
        imported.rename(_owned(user_of(request), id), **validated(NameInputSerializer, request.data))
        return Response(status=204)


class MoveToBinView(APIView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, id: int) -> Response:
        """Moves a gold or an imported alignment to the bin."""
        alignment_bin.move_to_bin(_owned(user_of(request), id))
        return Response(status=204)


class BinnedAlignmentView(APIView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        """Deletes it for good, with its history. Its audits stay on record."""
        alignment_bin.delete_for_good(
            get_object_or_404(alignment_bin.binned_alignments(user_of(request)), pk=id)
        )
        return Response(status=204)


class RestoreAlignmentView(APIView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, id: int) -> Response:
        alignment_bin.restore(get_object_or_404(alignment_bin.binned_alignments(user_of(request)), pk=id).pk)
        return Response(status=204)
