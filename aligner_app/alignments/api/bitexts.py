from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from aligner_app.alignments.creating import align_documents
from aligner_app.alignments.listing import add_summaries
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import JsonParser, Number, Pages, validated
from aligner_app.engine.align.methods import DEFAULT_METHOD, METHODS
from aligner_app.engine.formats.documents import ReadOptions, read_document
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects import sample
from aligner_app.projects.access import project_for, require_role, visible_bitexts
from aligner_app.projects.bin import move_to_bin
from aligner_app.projects.models import NAME_LENGTH, Bitext, Project, Role
from aligner_app.projects.searching import matching
from aligner_app.projects.serializers import (
    DocumentSerializer,
    NamedSerializer,
    NameInputSerializer,
    SearchQuery,
)
from aligner_app.projects.services import default_project, rename
from aligner_app.projects.uploads import UploadParser, uploaded_bytes


class AlignmentSummarySerializer(NamedSerializer):
    kind = serializers.CharField()
    ready = serializers.BooleanField()
    link_count = Number()
    confirmed_count = Number()


class BitextSerializer(serializers.ModelSerializer):
    """Of a bitext that went through `listing.add_summaries`."""

    source = DocumentSerializer(read_only=True)  # type: ignore[assignment]
    target = DocumentSerializer(read_only=True)
    alignment = AlignmentSummarySerializer(read_only=True, allow_null=True)
    job = JobSerializer(read_only=True, allow_null=True)
    role = serializers.CharField(read_only=True, help_text="The user's, in its project")
    project_name = serializers.CharField(read_only=True)

    class Meta:
        model = Bitext
        fields = ["id", "name", "project", "project_name", "role", "source", "target", "alignment", "job"]
        read_only_fields = ["project"]


class ProjectChoice(serializers.Serializer):
    project = Number(required=False)


class BitextQuery(ProjectChoice, SearchQuery):
    """The words may be in its name or in its files' names."""


class UploadInputSerializer(ProjectChoice):
    source = serializers.FileField(allow_empty_file=True)  # type: ignore[assignment]
    target = serializers.FileField(allow_empty_file=True)
    name = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)
    method = serializers.ChoiceField(list(METHODS), default=DEFAULT_METHOD)
    splitting = serializers.ChoiceField(["auto", "sentences", "lines"], default="auto")


def chosen_project(user: User, fields: dict[str, Any]) -> Project:
    return project_for(user, fields["project"], Role.OWNER) if "project" in fields else default_project(user)


class BitextViewSet(viewsets.GenericViewSet):
    serializer_class = BitextSerializer
    pagination_class = Pages
    parser_classes = [JsonParser, UploadParser]
    queryset = Bitext.objects.none()

    def get_queryset(self) -> QuerySet[Bitext]:
        return (
            visible_bitexts(user_of(self.request))
            .annotate(role=F("project__memberships__role"), project_name=F("project__name"))
            .select_related("source", "target")
            .order_by("-pk")
        )

    @extend_schema(parameters=[BitextQuery])
    def list(self, request: Request) -> Response:
        query = validated(BitextQuery, request.query_params)
        found = matching(self.get_queryset(), query.pop("search"), "name", "source__name", "target__name")
        bitexts = found.filter(**query)
        page = self.paginate_queryset(bitexts) or []
        add_summaries(page, user_of(request))
        return self.get_paginated_response(BitextSerializer(page, many=True).data)

    def retrieve(self, request: Request, **kwargs: Any) -> Response:
        return self._answer(self.get_object())

    @extend_schema(request={"multipart/form-data": UploadInputSerializer}, responses={201: BitextSerializer})
    def create(self, request: Request) -> Response:
        """Stores two files as a bitext, and starts the job that aligns them."""
        user, fields = user_of(request), validated(UploadInputSerializer, request.data)
        options = ReadOptions(splitting=fields["splitting"])
        source, target = (
            read_document(uploaded_bytes(file), file.name, options)
            for file in (fields["source"], fields["target"])
        )
        with transaction.atomic():
            project, recipe = chosen_project(user, fields), {"method": fields["method"]}
            alignment = align_documents(project, user, source, target, fields["name"], recipe)
        return self._answer(self.get_queryset().get(pk=alignment.bitext_id), 201)

    @extend_schema(request=ProjectChoice, responses={201: BitextSerializer})
    @action(["POST"], detail=False)
    def sample(self, request: Request) -> Response:
        """The same for a short bitext whose clocks are out of step."""
        user = user_of(request)
        project = chosen_project(user, validated(ProjectChoice, request.data))
        alignment = align_documents(project, user, *sample.documents(), sample.NAME, sample.RECIPE)
        return self._answer(self.get_queryset().get(pk=alignment.bitext_id), 201)

    @extend_schema(request=NameInputSerializer)
    def partial_update(self, request: Request, **kwargs: Any) -> Response:
        """Renames it."""
        bitext = self._owned()
        rename(bitext, validated(NameInputSerializer, request.data)["name"])
        return self._answer(bitext)

    def destroy(self, request: Request, **kwargs: Any) -> Response:
        """Moves it to the bin."""
        move_to_bin(self._owned())
        return Response(status=204)

    def _owned(self) -> Bitext:
        bitext: Bitext = self.get_object()
        require_role(user_of(self.request), bitext.project_id, Role.OWNER)
        return bitext

    def _answer(self, bitext: Bitext, status: int = 200) -> Response:
        add_summaries([bitext], user_of(self.request))
        return Response(BitextSerializer(bitext).data, status=status)
