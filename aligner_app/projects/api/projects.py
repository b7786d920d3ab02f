from typing import Any

from django.db.models import Count, Q, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from aligner_app.common.authentication import user_of
from aligner_app.common.rest import Pages, validated
from aligner_app.projects import services
from aligner_app.projects.access import require_role, visible_projects
from aligner_app.projects.bin import move_to_bin
from aligner_app.projects.models import Project, Role
from aligner_app.projects.searching import matching
from aligner_app.projects.serializers import NameInputSerializer, ProjectSerializer, SearchQuery


class ProjectViewSet(mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    serializer_class = ProjectSerializer
    pagination_class = Pages
    queryset = Project.objects.none()

    def get_queryset(self) -> QuerySet[Project]:
        bitext_count = Count("bitexts", filter=Q(bitexts__deleted_at=None))
        return visible_projects(user_of(self.request)).annotate(bitext_count=bitext_count).order_by("-pk")

    @extend_schema(parameters=[SearchQuery])
    def list(self, request: Request) -> Response:
        words = validated(SearchQuery, request.query_params)["search"]
        page = self.paginate_queryset(matching(self.get_queryset(), words, "name"))
        return self.get_paginated_response(ProjectSerializer(page, many=True).data)

    def create(self, request: Request, **kwargs: Any) -> Response:
        project = services.create_project(user_of(request), **validated(ProjectSerializer, request.data))
        return Response(ProjectSerializer(self.get_queryset().get(pk=project.pk)).data, status=201)

    @extend_schema(request=NameInputSerializer)
    def partial_update(self, request: Request, **kwargs: Any) -> Response:
        """Renames it."""
        project = self._owned()
        services.rename(project, validated(NameInputSerializer, request.data)["name"])
        return Response(ProjectSerializer(project).data)

    def destroy(self, request: Request, **kwargs: Any) -> Response:
        """Moves it to the bin."""
        move_to_bin(self._owned())
        return Response(status=204)

    def _owned(self) -> Project:
        project: Project = self.get_object()
        require_role(user_of(self.request), project.pk, Role.OWNER)
        return project
