from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments import marks
from aligner_app.alignments.access import alignment_for
from aligner_app.alignments.api.serializers import MarkSerializer
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import validated
from aligner_app.projects.access import require_role
from aligner_app.projects.models import Role


class MarksView(APIView):
    @extend_schema(responses=MarkSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        return Response(MarkSerializer(marks.visible_marks(alignment_for(user, id), user), many=True).data)

    @extend_schema(request=MarkSerializer, responses={201: MarkSerializer})
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        alignment = alignment_for(user, id)
        require_role(user, alignment.bitext.project_id, Role.ANNOTATOR)
        mark = marks.add_mark(alignment, user, **validated(MarkSerializer, request.data))
        return Response(MarkSerializer(mark).data, status=201)


class MarkView(APIView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int, mark_id: int) -> Response:
        user = user_of(request)
        if not marks.remove_mark(alignment_for(user, id), user, mark_id):
            raise Http404
        return Response(status=204)
