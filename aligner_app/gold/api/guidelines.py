from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import alignment_for
from aligner_app.alignments.models import Alignment
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import Number, validated
from aligner_app.gold import progress
from aligner_app.gold.api.serializers import BriefSerializer
from aligner_app.gold.guidelines import guidelines_of, write_guidelines
from aligner_app.projects.access import project_for
from aligner_app.projects.models import Role


class GuidelinesSerializer(serializers.Serializer):
    text = serializers.CharField(allow_blank=True, max_length=100_000)
    revision = Number(help_text="When writing, the one that was read")


class GuidelinesView(APIView):
    @extend_schema(responses=GuidelinesSerializer)
    def get(self, request: Request, id: int) -> Response:
        return Response(GuidelinesSerializer(guidelines_of(project_for(user_of(request), id).pk)).data)

    @extend_schema(request=GuidelinesSerializer, responses=GuidelinesSerializer)
    def put(self, request: Request, id: int) -> Response:
        project = project_for(user_of(request), id, Role.OWNER)
        written = write_guidelines(project.pk, **validated(GuidelinesSerializer, request.data))
        return Response(GuidelinesSerializer(written).data)


class BriefView(APIView):
    @extend_schema(responses=BriefSerializer)
    def get(self, request: Request, id: int) -> Response:
        """What the editor shows of the task: the guidelines, the sample parts and the state."""
        user = user_of(request)
        alignment = alignment_for(user, id)
        return Response(
            {
                "guidelines": guidelines_of(alignment.bitext.project_id).text,
                "parts": alignment.parts,
                "work": progress.described(Alignment.objects.filter(pk=id), user)[0],
            }
        )
