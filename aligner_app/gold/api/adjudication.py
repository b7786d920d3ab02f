from typing import Any

from django.contrib.auth.models import User
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import can_edit, veiled_bitexts, visible_alignments
from aligner_app.alignments.api.forms import LinksField, WriteForm
from aligner_app.alignments.encoding import link_json
from aligner_app.alignments.history import Author, Stale, steps_of
from aligner_app.alignments.models import Alignment, Edit
from aligner_app.config.authentication import user_of
from aligner_app.config.database import snapshot
from aligner_app.config.rest import Number, validated
from aligner_app.gold import adjudication
from aligner_app.gold.api import answers
from aligner_app.gold.stretches import texts_for
from aligner_app.projects.access import bitext_for
from aligner_app.projects.models import Role
from aligner_app.projects.serializers import NamedSerializer


class GoldForm(serializers.Serializer):
    sources = serializers.ListField(
        child=Number(), default=list, help_text="Default: the annotators' alignments, or else the oldest one"
    )


class DecisionForm(WriteForm):
    links = LinksField()
    note = serializers.CharField(default="", allow_blank=True, max_length=2000)


def gold_json(gold: Alignment, user: User) -> dict[str, Any]:
    seen = visible_alignments(user).filter(bitext=gold.bitext_id).values_list("pk", flat=True)
    return {
        "id": gold.pk,
        "sources": [NamedSerializer(one).data for one in adjudication.sources_of(gold) if one.pk in seen],
        "finished": bool(gold.finished_at),
        "outdated": adjudication.is_outdated(gold),
    }


def _gold_for(user: User, bitext_id: int, least: Role = Role.VIEWER) -> Alignment:
    golds = visible_alignments(user).filter(kind=Alignment.Kind.GOLD).select_related("bitext__project")
    return get_object_or_404(golds, bitext=bitext_for(user, bitext_id, least))


def _author(user: User, fields: dict[str, Any]) -> Author:
    return Author(user, fields["revision"], fields["key"], fields["client"])


def _adjudication(user: User, bitext_id: int) -> Response:
    with snapshot():
        gold = _gold_for(user, bitext_id)
        case = adjudication.Case.of(gold)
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
                "bitext": NamedSerializer(gold.bitext).data,
                "project": NamedSerializer(gold.bitext.project).data,
                "can_edit": can_edit(user, gold),
                "can_undo": steps_of(gold, user, Edit.Status.DONE).exists(),
                "stretches": stretches,
                "texts": texts_for(gold.bitext, [dispute.stretch for dispute in disputes], own),
            }
        )


class GoldView(APIView):
    @extend_schema(request=GoldForm, responses=answers.GoldSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Makes the gold, or makes it again. It is finished at once unless its sources differ."""
        user = user_of(request)
        bitext = bitext_for(user, id, Role.OWNER)
        if veiled_bitexts(user, bitext.project_id, Role.OWNER).filter(pk=id).exists():
            self.permission_denied(request, f"Submit your own work on {bitext.name} first.")
        gold = adjudication.make_gold(bitext, user, validated(GoldForm, request.data)["sources"])
        return Response(gold_json(gold, user))


class AdjudicationView(APIView):
    @extend_schema(responses=answers.AdjudicationSerializer)
    def get(self, request: Request, id: int) -> Response:
        """The stretches where the gold's sources differ, and what was decided."""
        return _adjudication(user_of(request), id)


class StaleAsConflict(APIView):
    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, Stale):
            return Response({"detail": str(exc)}, status=409)
        return super().handle_exception(exc)


class DecisionsView(StaleAsConflict):
    @extend_schema(request=DecisionForm, responses=answers.DecidedSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Puts links into the gold, confirmed and with their origin."""
        user = user_of(request)
        gold, fields = _gold_for(user, id, Role.OWNER), validated(DecisionForm, request.data)
        links = adjudication.decide(gold.pk, _author(user, fields), fields["links"], fields["note"])
        return Response({"links": [link_json(link) for link in links]})


class UndoView(StaleAsConflict):
    @extend_schema(request=WriteForm, responses=answers.AdjudicationSerializer)
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        gold = _gold_for(user, id, Role.OWNER)
        adjudication.take_back(gold.pk, _author(user, validated(WriteForm, request.data)))
        return _adjudication(user, id)


class FinishView(APIView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, id: int) -> Response:
        """From now on the gold is evaluated against, and released."""
        user = user_of(request)
        adjudication.finish(_gold_for(user, id, Role.OWNER).pk, user)
        return Response(status=204)
