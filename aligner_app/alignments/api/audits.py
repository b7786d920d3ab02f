from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments import audits
from aligner_app.alignments.access import alignment_for
from aligner_app.alignments.audit_reports import AuditReport
from aligner_app.alignments.models import Alignment, Audit
from aligner_app.common.authentication import user_of
from aligner_app.common.database import snapshot
from aligner_app.common.rest import Amount, Number, validated
from aligner_app.engine.evaluation import audit_size


class AuditPlanSerializer(serializers.Serializer):
    bound = Amount(min_value=0.001, max_value=0.5, default=0.05, help_text="The share that may be wrong")
    allowed_wrong = Number(max_value=100, default=0, help_text="How many of the read links may be wrong")


class AuditSizeSerializer(serializers.Serializer):
    unchecked = Number()
    size = Number(help_text="Links to read")


class AuditSerializer(serializers.Serializer):
    id = Number()
    alignment = serializers.CharField(allow_null=True, help_text="Its name; null if it was deleted")
    user = serializers.CharField()
    state = serializers.ChoiceField(Audit.State.values)
    started_at = serializers.DateTimeField()
    ended_at = serializers.DateTimeField(allow_null=True)
    wanted_bound = serializers.FloatField()
    seed = Number()
    unchecked = Number(help_text="Links that it was drawn from")
    size = Number()
    read = Number()
    wrong = Number()
    bound = serializers.FloatField(allow_null=True, help_text="One-sided, 95%, as a share of unchecked")
    statement = serializers.CharField(allow_null=True)
    stale = serializers.BooleanField(help_text="A job has since changed links that it covers")


class AuditListSerializer(serializers.Serializer):
    results = AuditSerializer(many=True)
    drawn = serializers.ListField(
        child=serializers.DictField(), help_text="The open audit's links, as source and target keys"
    )


def _listed(alignment: Alignment) -> dict[str, Any]:
    with snapshot():
        drawn = alignment.audits.filter(state=Audit.State.OPEN).values_list("drawn", flat=True).first()
        return {
            "results": AuditReport(alignment).audits(),
            "drawn": [{"source": source, "target": target} for source, target in drawn or ()],
        }


class AuditsView(APIView):
    @extend_schema(responses=AuditListSerializer)
    def get(self, request: Request, id: int) -> Response:
        return Response(_listed(alignment_for(user_of(request), id)))

    @extend_schema(request=AuditPlanSerializer, responses=AuditListSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Draws the links to read, unless an audit is open. Nothing is realigned until it ends."""
        user = user_of(request)
        alignment = alignment_for(user, id, editing=True)
        audits.start(alignment.pk, user, **validated(AuditPlanSerializer, request.data))
        return Response(_listed(alignment))


class AuditSizeView(APIView):
    @extend_schema(parameters=[AuditPlanSerializer], responses=AuditSizeSerializer)
    def get(self, request: Request, id: int) -> Response:
        unchecked = len(audits.unchecked_links(alignment_for(user_of(request), id)))
        size = audit_size(unchecked, **validated(AuditPlanSerializer, request.query_params))
        return Response({"unchecked": unchecked, "size": size})


class EndAuditView(APIView):
    state = Audit.State.FINISHED

    @extend_schema(request=None, responses=AuditListSerializer)
    def post(self, request: Request, id: int, audit_id: int) -> Response:
        """An audit is finished once all its links are read, and abandoned before. Both stay on record."""
        alignment = alignment_for(user_of(request), id, editing=True)
        audits.end(alignment.pk, get_object_or_404(alignment.audits, pk=audit_id).pk, self.state)
        return Response(_listed(alignment))
