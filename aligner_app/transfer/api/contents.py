"""The files and the items of an import."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from aligner_app.common.authentication import user_of
from aligner_app.common.rest import JsonParser, Pages, validated
from aligner_app.engine.errors import Refused
from aligner_app.projects.uploads import UploadParser
from aligner_app.transfer.access import import_for
from aligner_app.transfer.api.imports import MULTIPART, import_answer
from aligner_app.transfer.api.serializers import (
    AlignmentPreviewSerializer,
    DocumentPreviewSerializer,
    ImportSerializer,
    ItemInputSerializer,
    ItemQuery,
    ItemSerializer,
    MoreFilesInputSerializer,
    NewItemInputSerializer,
    ReadOptionsInputSerializer,
    ReplacementInputSerializer,
    StagedFileSerializer,
)
from aligner_app.transfer.importing import corrections, previews, staging
from aligner_app.transfer.importing.pairing import propose_soon
from aligner_app.transfer.importing.progress import items_of
from aligner_app.transfer.models import Item, StagedFile


@extend_schema(parameters=[OpenApiParameter("import_id", int, "path")])
class InImport(viewsets.GenericViewSet):
    pagination_class = Pages
    parser_classes = [JsonParser, UploadParser]
    lookup_value_regex = r"[0-9]{1,15}"

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.batch = import_for(user_of(request), int(kwargs["import_id"]))

    def page_of(self, rows: QuerySet[Any]) -> Response:
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(rows), many=True).data)

    def retrieve(self, request: Request, **kwargs: Any) -> Response:
        return Response(self.get_serializer(self.get_object()).data)


class FileViewSet(InImport):
    serializer_class = StagedFileSerializer
    queryset = StagedFile.objects.none()

    def get_queryset(self) -> QuerySet[StagedFile]:
        return self.batch.files.order_by("pk")

    def list(self, request: Request, **kwargs: Any) -> Response:
        """The files that are in no item, each with the reason."""
        return self.page_of(self.get_queryset().filter(parts=None))

    @extend_schema(request={MULTIPART: MoreFilesInputSerializer}, responses=ImportSerializer)
    def create(self, request: Request, **kwargs: Any) -> Response:
        """Adds files and pairs anew, keeping the corrected items. Without files, it only pairs."""
        fields = validated(MoreFilesInputSerializer, request.data)
        staging.add_files(self.batch, fields["files"])
        if not fields["more"]:
            propose_soon(self.batch)
        return import_answer(self.batch)

    @extend_schema(request={MULTIPART: ReplacementInputSerializer})
    def update(self, request: Request, **kwargs: Any) -> Response:
        """Replaces its content."""
        file, upload = self.get_object(), validated(ReplacementInputSerializer, request.data)["file"]
        corrections.replace_content(self.batch, file, staging.Dropped(upload.name, upload))
        return self.retrieve(request)

    @extend_schema(request=ReadOptionsInputSerializer)
    def partial_update(self, request: Request, **kwargs: Any) -> Response:
        """Corrects how it is read."""
        file, changes = self.get_object(), validated(ReadOptionsInputSerializer, request.data)
        for_alike = changes.pop("for_alike")
        corrections.set_options(self.batch, file, changes, for_alike)
        return self.retrieve(request)

    def destroy(self, request: Request, **kwargs: Any) -> Response:
        corrections.remove_file(self.batch, self.get_object())
        return Response(status=204)

    @extend_schema(responses=DocumentPreviewSerializer)
    @action(["GET"], detail=True)
    def preview(self, request: Request, **kwargs: Any) -> Response:
        """The file as a document, or why it cannot be read."""
        file = self.get_object()
        return Response(previews.document_preview(file) | {"alike": corrections.alike(file).count()})


class ItemViewSet(InImport):
    serializer_class = ItemSerializer
    queryset = Item.objects.none()

    def get_queryset(self) -> QuerySet[Item]:
        return items_of(self.batch)

    @extend_schema(parameters=[ItemQuery])
    def list(self, request: Request, **kwargs: Any) -> Response:
        return self.page_of(self.get_queryset().filter(**validated(ItemQuery, request.query_params)))

    @extend_schema(request=NewItemInputSerializer, responses={201: ItemSerializer})
    def create(self, request: Request, **kwargs: Any) -> Response:
        item = corrections.add_item(self.batch, **validated(NewItemInputSerializer, request.data))
        return Response(self.get_serializer(get_object_or_404(self.get_queryset(), pk=item.pk)).data, 201)

    @extend_schema(request=ItemInputSerializer)
    def partial_update(self, request: Request, **kwargs: Any) -> Response:
        corrections.change_item(self.batch, self.get_object(), validated(ItemInputSerializer, request.data))
        return self.retrieve(request)

    def destroy(self, request: Request, **kwargs: Any) -> Response:
        corrections.remove_item(self.batch, self.get_object())
        return Response(status=204)

    @extend_schema(responses=AlignmentPreviewSerializer)
    @action(["GET"], detail=True)
    def preview(self, request: Request, **kwargs: Any) -> Response:
        """The alignment that an item would import, or why it cannot be read."""
        if not (item := self.get_object()).format:
            raise Refused("This is a pair of texts; each of its files has a preview.")
        return Response(previews.alignment_preview(item))
