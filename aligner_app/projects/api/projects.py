from typing import Any

from django.db.models import Count, Q, QuerySet
from rest_framework import mixins, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from aligner_app.config.authentication import user_of
from aligner_app.config.rest import Pages, validated
from aligner_app.projects import services
from aligner_app.projects.access import visible_projects
from aligner_app.projects.models import Project
from aligner_app.projects.serializers import ProjectSerializer


class ProjectViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    serializer_class = ProjectSerializer
    pagination_class = Pages
    queryset = Project.objects.none()

    def get_queryset(self) -> QuerySet[Project]:
        bitext_count = Count("bitexts", filter=Q(bitexts__deleted_at=None))
        return visible_projects(user_of(self.request)).annotate(bitext_count=bitext_count).order_by("-pk")

    def create(self, request: Request, **kwargs: Any) -> Response:
        project = services.create_project(user_of(request), **validated(ProjectSerializer, request.data))
        return Response(ProjectSerializer(self.get_queryset().get(pk=project.pk)).data, status=201)
