from typing import Any

from django.contrib.auth.models import User
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import bitexts_with_hidden_gold, can_edit, visible_alignments
from aligner_app.alignments.api.serializers import LinksField, TurnInputSerializer, WriteInputSerializer
from aligner_app.alignments.audit_reports import AuditReport
from aligner_app.alignments.encoding import link_json
from aligner_app.alignments.history import next_step
from aligner_app.alignments.models import Alignment
from aligner_app.alignments.parts import checked_links
from aligner_app.common.authentication import user_of
from aligner_app.common.database import snapshot
from aligner_app.common.history import Stale
from aligner_app.common.rest import Number, validated
from aligner_app.common.serializers import step_name, steps_json, take_author
from aligner_app.gold import adjudication
from aligner_app.gold.api.serializers import (
    AdjudicationSerializer,
    DecidedSerializer,
    GoldPreviewSerializer,
    GoldSerializer,
)
from aligner_app.gold.stretches import texts_for
from aligner_app.projects.access import bitext_for
from aligner_app.projects.models import Bitext, Role
from aligner_app.projects.serializers import NamedSerializer


class GoldInputSerializer(serializers.Serializer):
    sources = serializers.ListField(
        child=Number(), default=list, help_text="Default: the annotators' alignments, or else the oldest one"
    )


class DecisionInputSerializer(WriteInputSerializer):
    links = LinksField()
    note = serializers.CharField(default="", allow_blank=True, max_length=2000)


def gold_json(gold: Alignment, user: User) -> dict[str, Any]:
    seen = visible_alignments(user).filter(bitext=gold.bitext_id).values_list("pk", flat=True)
    sources = [source for source in adjudication.sources_of(gold) if source.pk in seen]
    checked, links = checked_links(Alignment.objects.filter(pk=gold.pk))
    report = AuditReport(gold, [source.pk for source in sources])
    return {
        "id": gold.pk,
        "sources": NamedSerializer(sources, many=True).data,
        "links": links,
        "checked": checked,
        "audits": report.audits(),
        "most_wrong": report.most_wrong(),
        "finished": bool(gold.finished_at),
        "outdated": adjudication.is_outdated(gold),
    }


def _gold_for(user: User, bitext_id: int, least: Role = Role.VIEWER) -> Alignment:
    golds = visible_alignments(user).filter(kind=Alignment.Kind.GOLD).select_related("bitext__project")
    return get_object_or_404(golds, bitext=bitext_for(user, bitext_id, least))


def _steps(gold: Alignment, user: User) -> dict[str, Any]:
    return steps_json(next_step(gold, user, backwards=True), next_step(gold, user, backwards=False))


def _adjudication(user: User, bitext_id: int) -> Response:
    with snapshot():
        gold = _gold_for(user, bitext_id)
        case = adjudication.GoldWithSources.of(gold)
        for source in case.sources:
            get_object_or_404(visible_alignments(user), pk=source.pk)
        disputes = case.disputes()
        own = [link for dispute in disputes for link in dispute.links]
        stretches = [
            one.stretch.json() | {"links": [link_json(link) for link in one.links], "decided": one.decided}
            for one in disputes
        ]
        return Response(
            {
                **gold_json(gold, user),
                "revision": gold.revision,
                "unchecked": case.counts()["unchecked"],
                "bitext": NamedSerializer(gold.bitext).data,
                "project": NamedSerializer(gold.bitext.project).data,
                "can_edit": can_edit(user, gold),
                **_steps(gold, user),
                "stretches": stretches,
                "texts": texts_for(gold.bitext, [dispute.stretch for dispute in disputes], own),
            }
        )


def _bitext_with_open_gold(user: User, bitext_id: int) -> Bitext:
    bitext = bitext_for(user, bitext_id, Role.OWNER)
    if bitexts_with_hidden_gold(user, bitext.project_id, Role.OWNER).filter(pk=bitext_id).exists():
        raise PermissionDenied(f"Submit your own work on {bitext.name} first.")
    return bitext


class GoldView(APIView):
    @extend_schema(parameters=[GoldInputSerializer], responses=GoldPreviewSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Counts the links of the gold that these sources would give. Nothing is made."""
        bitext = _bitext_with_open_gold(user_of(request), id)
        return Response(
            adjudication.preview_gold(bitext, validated(GoldInputSerializer, request.query_params)["sources"])
        )

    @extend_schema(request=GoldInputSerializer, responses=GoldSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Makes the gold, or makes it again. It is finished at once unless its sources differ."""
        user = user_of(request)
        bitext = _bitext_with_open_gold(user, id)
        gold = adjudication.make_gold(bitext, user, validated(GoldInputSerializer, request.data)["sources"])
        return Response(gold_json(gold, user))


class AdjudicationView(APIView):
    @extend_schema(responses=AdjudicationSerializer)
    def get(self, request: Request, id: int) -> Response:
        """The stretches where the gold's sources differ, and what was decided."""
        return _adjudication(user_of(request), id)


class StaleAsConflict(APIView):
    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, Stale):
            return Response({"detail": str(exc)}, status=409)
        return super().handle_exception(exc)


class DecisionsView(StaleAsConflict):
    @extend_schema(request=DecisionInputSerializer, responses=DecidedSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Puts links into the gold, confirmed and with their origin."""
        user = user_of(request)
        gold, fields = _gold_for(user, id, Role.OWNER), validated(DecisionInputSerializer, request.data)
        links = adjudication.decide(gold.pk, take_author(request, fields), fields["links"], fields["note"])
        return Response({"links": [link_json(link) for link in links], **_steps(gold, user)})


class UndoView(StaleAsConflict):
    @extend_schema(request=TurnInputSerializer, responses=AdjudicationSerializer)
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        gold, fields = _gold_for(user, id, Role.OWNER), validated(TurnInputSerializer, request.data)
        adjudication.take_back(gold.pk, take_author(request, fields), step_name(fields))
        return _adjudication(user, id)


class FinishView(APIView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, id: int) -> Response:
        """From now on the gold is evaluated against, and released."""
        user = user_of(request)
        adjudication.finish(_gold_for(user, id, Role.OWNER).pk, user)
        return Response(status=204)
