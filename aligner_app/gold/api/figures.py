from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import alignment_for
from aligner_app.alignments.checks import check_ready
from aligner_app.common.authentication import user_of
from aligner_app.common.database import snapshot
from aligner_app.common.rest import Number, validated
from aligner_app.engine.errors import Refused
from aligner_app.gold import comparisons, evaluation, figures
from aligner_app.gold.api.paging import PageChoice, shown_by, with_next
from aligner_app.gold.api.serializers import (
    ComparisonSerializer,
    ProjectAgreementSerializer,
    ProjectEvaluationSerializer,
)
from aligner_app.jobs.models import Job
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.access import project_for
from aligner_app.projects.models import Role


def series_field() -> serializers.CharField:
    return serializers.CharField(default="", allow_blank=True, help_text="KIND:NAME, as in annotator:anna")


class ComparisonQuery(PageChoice):
    other = Number()


class AgreementQuery(PageChoice):
    bitext = Number(default=None)
    first = series_field()
    second = series_field()


class EvaluationQuery(PageChoice):
    bitext = Number(default=None)
    series = series_field()


class EvaluationInputSerializer(serializers.Serializer):
    bitext = Number(default=None, allow_null=True)
    again = serializers.BooleanField(default=False, help_text="Also repeat the runs that are up to date")
    with_embeddings = serializers.BooleanField(default=False, help_text="Also try each installed model")


def _jobs(*jobs: Job | None) -> dict[str, Any]:
    return {"jobs": JobSerializer([job for job in jobs if job], many=True).data}


class ComparisonView(APIView):
    @extend_schema(parameters=[ComparisonQuery], responses=ComparisonSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Agreement with another alignment, that one's scores against this one, and where they differ."""
        user, query = user_of(request), validated(ComparisonQuery, request.query_params)
        with snapshot():
            first, second = alignment_for(user, id), alignment_for(user, query["other"])
            if first.bitext_id != second.bitext_id:
                raise Refused("Only alignments of the same bitext can be compared.")
            check_ready(first)
            check_ready(second)
            return Response(with_next(request, query, comparisons.in_detail(first, second, shown_by(query))))


class AgreementView(APIView):
    @extend_schema(parameters=[AgreementQuery], responses=ProjectAgreementSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Between every two annotators who have submitted, or between the series `first` and `second`."""
        user = user_of(request)
        project, query = project_for(user, id), validated(AgreementQuery, request.query_params)
        between = (query["first"], query["second"]) if query["first"] and query["second"] else None
        answer, job = figures.project_agreement(project, user, shown_by(query), query["bitext"], between)
        return Response(with_next(request, query, answer | _jobs(job)))


class EvaluationView(APIView):
    @extend_schema(parameters=[EvaluationQuery], responses=ProjectEvaluationSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Every other alignment's scores against the finished gold."""
        user = user_of(request)
        project, query = project_for(user, id), validated(EvaluationQuery, request.query_params)
        # Read before the scores, so that an answer without jobs holds all their results.
        runs = evaluation.shown_jobs(project, query["bitext"])
        answer, job = figures.project_evaluation(
            project, user, shown_by(query), query["bitext"], query["series"]
        )
        return Response(with_next(request, query, answer | _jobs(*runs, job)))

    @extend_schema(request=EvaluationInputSerializer, responses=JobSerializer(many=True))
    def post(self, request: Request, id: int) -> Response:
        """Runs all methods, on one bitext or on all that have a gold."""
        user = user_of(request)
        project = project_for(user, id, Role.OWNER)
        jobs = evaluation.start_evaluation(
            project, user, **validated(EvaluationInputSerializer, request.data)
        )
        return Response(JobSerializer(jobs, many=True).data)
