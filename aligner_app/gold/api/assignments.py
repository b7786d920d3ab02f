from django.contrib.auth.models import User
from django.db.models import Case, When
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import alignment_for, visible_alignments
from aligner_app.alignments.models import Alignment
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import Number, validated
from aligner_app.gold import assignments, progress
from aligner_app.gold.api.bitexts import SampleInputSerializer
from aligner_app.gold.api.paging import PageChoice, shown_by, with_next
from aligner_app.gold.api.serializers import (
    AssignedSerializer,
    OwnWorkPageSerializer,
    ProgressPageSerializer,
    WorkloadSerializer,
)
from aligner_app.gold.samples import Recipe
from aligner_app.projects.access import bitext_for, project_for, require_role, visible_bitexts
from aligner_app.projects.models import NAME_LENGTH, Role
from aligner_app.projects.searching import matching

MOST_ASSIGNED_AT_ONCE = 100


class AssignInputSerializer(serializers.Serializer):
    bitexts = serializers.ListField(child=Number(), min_length=1, max_length=MOST_ASSIGNED_AT_ONCE)
    annotators = serializers.ListField(child=Number(), min_length=1, max_length=200)
    each = Number(min_value=1, default=None, allow_null=True, help_text="Annotators a bitext; default: all")
    start = serializers.ChoiceField(list(assignments.STARTS), default="machine")
    sample = SampleInputSerializer(default=None, allow_null=True)
    freeze = serializers.BooleanField(default=True)


class ProgressQuery(PageChoice):
    state = serializers.CharField(default="", allow_blank=True, max_length=20)
    search = serializers.CharField(default="", allow_blank=True, max_length=NAME_LENGTH)


class OwnWorkView(APIView):
    @extend_schema(parameters=[PageChoice], responses=OwnWorkPageSerializer)
    def get(self, request: Request) -> Response:
        """The user's assignments in all projects, the open ones first."""
        user, query = user_of(request), validated(PageChoice, request.query_params)
        own = visible_alignments(user).filter(annotator=user)
        ordered = own.order_by(Case(When(finished_at=None, then=0), default=1), "-finished_at", "pk")
        rows = ordered.values_list("pk", "bitext__name", "bitext__project", "bitext__project__name")
        places = {
            pk: {"bitext_name": name, "project": {"id": project, "name": project_name}}
            for pk, name, project, project_name in rows[shown_by(query)]
        }
        work = {one["id"]: one for one in progress.described(Alignment.objects.filter(pk__in=places), user)}
        results = [work[pk] | place for pk, place in places.items() if pk in work]
        return Response(with_next(request, query, {"count": own.count(), "results": results}))


class ProgressView(APIView):
    @extend_schema(parameters=[ProgressQuery], responses=ProgressPageSerializer)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        project, query = project_for(user, id, Role.OWNER), validated(ProgressQuery, request.query_params)
        bitexts = matching(progress.bitexts_with_states(project), query["search"], "name").order_by("pk")
        if query["state"]:
            bitexts = bitexts.filter(state=query["state"])
        answer = {
            "count": bitexts.count(),
            "results": progress.progress_rows(list(bitexts[shown_by(query)]), user),
            "states": progress.state_counts(project),
        }
        return Response(with_next(request, query, answer))


class ProjectAssignmentsView(APIView):
    @extend_schema(responses=WorkloadSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """Everyone who can be given work, and how much they have."""
        return Response(progress.workloads(project_for(user_of(request), id, Role.OWNER)))

    @extend_schema(request=AssignInputSerializer, responses=AssignedSerializer)
    def post(self, request: Request, id: int) -> Response:
        """Gives bitexts to annotators. With `each`, those with the least work are chosen."""
        user = user_of(request)
        project, fields = project_for(user, id, Role.OWNER), validated(AssignInputSerializer, request.data)
        wanted = set(fields["bitexts"])
        bitexts = list(visible_bitexts(user).filter(project=project, pk__in=wanted).order_by("pk"))
        if len(bitexts) < len(wanted):
            raise NotFound("Some of these bitexts are not in this project.")
        sample = Recipe(**fields["sample"]) if fields["sample"] else None
        terms = assignments.Terms(fields["start"], fields["each"], sample, fields["freeze"])
        made, refusals = assignments.assign(project, user, bitexts, fields["annotators"], terms)
        return Response({"made": made, "refusals": refusals})


def _managed(user: User, alignment_id: int) -> Alignment:
    """An owner manages even the assignments that independence keeps them from reading."""
    given = Alignment.objects.filter(bitext__in=visible_bitexts(user)).exclude(annotator=None)
    alignment = get_object_or_404(given, pk=alignment_id)
    bitext_for(user, alignment.bitext_id, Role.OWNER)
    return alignment


class AssignmentView(APIView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        """Withdraws it. Work that was done stays, for owners to read."""
        assignments.withdraw(_managed(user_of(request), id).pk)
        return Response(status=204)


class ReopenView(APIView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, id: int) -> Response:
        assignments.reopen(_managed(user_of(request), id).pk)
        return Response(status=204)


class SubmitView(APIView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        alignment = alignment_for(user, id)
        if alignment.annotator_id != user.pk:
            self.permission_denied(request, "Only its annotator can submit an assignment.")
        require_role(user, alignment.bitext.project_id, Role.ANNOTATOR)
        assignments.submit(alignment.pk)
        return Response(status=204)
