"""An import as a whole."""

from functools import cache
from itertools import product
from string import ascii_lowercase
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.common.authentication import user_of
from aligner_app.common.rest import JsonParser, Pages, validated
from aligner_app.engine.formats import limits
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS
from aligner_app.engine.formats.documents import DOCUMENT_FORMATS
from aligner_app.engine.text.language import language_code
from aligner_app.projects.access import bitext_for, project_for
from aligner_app.projects.models import Role
from aligner_app.projects.uploads import UploadParser, uploaded_bytes
from aligner_app.transfer.access import own_imports
from aligner_app.transfer.api.serializers import (
    READABLE,
    ChoicesSerializer,
    ImportedAlignmentSerializer,
    ImportQuery,
    ImportSerializer,
    NewImportInputSerializer,
    OntoBitextInputSerializer,
    SourceLanguageInputSerializer,
    StartInputSerializer,
)
from aligner_app.transfer.importing import corrections, running, staging
from aligner_app.transfer.importing.pairing import propose_soon
from aligner_app.transfer.importing.previews import described_notes
from aligner_app.transfer.importing.progress import add_counts
from aligner_app.transfer.importing.storing import import_onto
from aligner_app.transfer.models import Import

MULTIPART = "multipart/form-data"


def import_answer(batch: Import, status: int = 200) -> Response:
    add_counts([batch])
    return Response(ImportSerializer(batch).data, status=status)


class ImportViewSet(viewsets.GenericViewSet):
    serializer_class = ImportSerializer
    pagination_class = Pages
    parser_classes = [JsonParser, UploadParser]
    queryset = Import.objects.none()
    lookup_value_regex = r"[0-9]{1,15}"

    def get_queryset(self) -> QuerySet[Import]:
        return own_imports(user_of(self.request)).select_related("project", "job").order_by("-pk")

    @extend_schema(parameters=[ImportQuery])
    def list(self, request: Request) -> Response:
        found = self.get_queryset().filter(**validated(ImportQuery, request.query_params))
        page = self.paginate_queryset(found) or []
        add_counts(page)
        return self.get_paginated_response(self.get_serializer(page, many=True).data)

    @extend_schema(request={MULTIPART: NewImportInputSerializer}, responses={201: ImportSerializer})
    def create(self, request: Request) -> Response:
        """Stages files and zips, and proposes pairs. Nothing is imported until `start`."""
        user, fields = user_of(request), validated(NewImportInputSerializer, request.data)
        project = project_for(user, fields["project"], Role.OWNER) if "project" in fields else None
        batch = staging.begin_import(user, project, fields["files"])
        if not fields["more"]:
            propose_soon(batch)
        return import_answer(batch, 201)

    def retrieve(self, request: Request, **kwargs: Any) -> Response:
        return import_answer(self.get_object())

    @extend_schema(request=SourceLanguageInputSerializer)
    def partial_update(self, request: Request, **kwargs: Any) -> Response:
        """Pairs the files again, with this language as the source."""
        batch = self.get_object()
        language = validated(SourceLanguageInputSerializer, request.data)["source_language"]
        corrections.choose_source_language(batch, language)
        return import_answer(batch)

    def destroy(self, request: Request, **kwargs: Any) -> Response:
        """Drops the staged files. Bitexts that were imported stay."""
        running.discard(self.get_object())
        return Response(status=204)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def swap(self, request: Request, **kwargs: Any) -> Response:
        """Source for target, in all that is not imported yet."""
        corrections.swap_all(batch := self.get_object())
        return import_answer(batch)

    @extend_schema(request=StartInputSerializer)
    @action(["POST"], detail=True)
    def start(self, request: Request, **kwargs: Any) -> Response:
        """Imports what is proposed, and tries again what failed or was stopped."""
        batch, recipe = self.get_object(), validated(StartInputSerializer, request.data)
        only = recipe.pop("items", None)
        running.start(batch, recipe, only)
        return import_answer(batch)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def stop(self, request: Request, **kwargs: Any) -> Response:
        running.stop(self.get_object())
        return self.retrieve(request)

    @extend_schema(responses=ChoicesSerializer)
    @action(["GET"], detail=False)
    def choices(self, request: Request) -> Response:
        """The formats, languages and limits."""
        return Response(_choices())


@cache
def _choices() -> dict[str, Any]:
    codes = map("".join, product(ascii_lowercase, repeat=2))
    return {
        "document_formats": {name: format.label for name, format in DOCUMENT_FORMATS.items()},
        "alignment_formats": {name: ALIGNMENT_FORMATS[name].label for name in READABLE},
        "languages": [code for code in codes if language_code(code) == code],
        "max_file_bytes": limits.MAX_FILE_BYTES,
        "max_import_bytes": limits.MAX_UNPACKED_BYTES,
        "max_files": limits.MAX_ARCHIVE_ENTRIES,
    }


class OntoBitextView(APIView):
    parser_classes = [UploadParser]

    @extend_schema(
        request={MULTIPART: OntoBitextInputSerializer},
        responses={201: ImportedAlignmentSerializer(many=True)},
    )
    def post(self, request: Request, id: int) -> Response:
        """Adds the files' alignment of this bitext's sentences as a further one."""
        user = user_of(request)
        bitext, fields = bitext_for(user, id, Role.OWNER), validated(OntoBitextInputSerializer, request.data)
        files = {staging.plain_name(file.name): uploaded_bytes(file) for file in fields.pop("files")}
        made = [
            vars(alignment) | {"notes": described_notes(notes)}
            for alignment, notes in import_onto(bitext, user, files, **fields)
        ]
        return Response(ImportedAlignmentSerializer(made, many=True).data, status=201)
