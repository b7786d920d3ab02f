from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from aligner_app.common.authentication import user_of
from aligner_app.common.rest import Number, Pages, validated
from aligner_app.jobs import services
from aligner_app.jobs.access import UNLISTED_WHEN_DONE, visible_jobs
from aligner_app.jobs.models import Job, State
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.access import require_role
from aligner_app.projects.models import Role


class JobFilter(serializers.Serializer):
    project = Number(required=False)
    state = serializers.ChoiceField(State.choices, required=False)


@extend_schema_view(list=extend_schema(parameters=[JobFilter]))
class JobViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    serializer_class = JobSerializer
    pagination_class = Pages
    queryset = Job.objects.none()

    def filter_queryset(self, queryset: QuerySet[Any, Any]) -> QuerySet[Any, Any]:
        return (
            queryset.exclude(kind__in=UNLISTED_WHEN_DONE, state=State.DONE)
            if self.action == "list"
            else queryset
        )

    def get_queryset(self) -> QuerySet[Job]:
        return (
            visible_jobs(user_of(self.request))
            .filter(**validated(JobFilter, self.request.query_params))
            .order_by("-pk")
        )

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def cancel(self, request: Request, **kwargs: Any) -> Response:
        services.cancel_jobs(Job.objects.filter(pk=self._own_job().pk))
        return self.retrieve(request)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def retry(self, request: Request, **kwargs: Any) -> Response:
        services.retry_job(self._own_job())
        return self.retrieve(request)

    def _own_job(self) -> Job:
        job, user = self.get_object(), user_of(self.request)
        require_role(user, job.project_id, Role.ANNOTATOR if job.user_id == user.pk else Role.OWNER)
        return job
