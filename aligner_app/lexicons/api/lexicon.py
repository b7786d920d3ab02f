from collections.abc import Mapping
from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.common.authentication import user_of
from aligner_app.common.database import snapshot
from aligner_app.common.rest import FILE_ANSWER, Pages, download, validated
from aligner_app.engine.lexicon.dictionary_files import read_dictionary, write_dictionary
from aligner_app.lexicons import dictionaries, editing, learning
from aligner_app.lexicons.api.serializers import (
    ClearingQuery,
    ConcordanceQuery,
    ConcordanceSerializer,
    DictionaryFileInputSerializer,
    DictionaryFileQuery,
    DictionaryImportSerializer,
    DictionaryPageSerializer,
    EntryInputSerializer,
    EntryQuery,
    LearningInputSerializer,
    LearningSerializer,
    LexiconSerializer,
)
from aligner_app.lexicons.concordance import Search, concordance
from aligner_app.lexicons.languages import Languages, languages_named
from aligner_app.lexicons.phrases import Phrase
from aligner_app.projects.access import project_for, require_role
from aligner_app.projects.models import Role
from aligner_app.projects.uploads import UploadParser, uploaded_bytes

SHOWN_LEARNINGS = 5
EXTENSIONS = {"tsv": "tsv", "words": "txt", "hunalign": "dic"}


def _languages(project_id: int, fields: Mapping[str, Any]) -> Languages:
    return languages_named(project_id, fields["source_language"], fields["target_language"])


class LexiconView(APIView):
    @extend_schema(responses=LexiconSerializer)
    def get(self, request: Request, id: int) -> Response:
        with snapshot():
            project = project_for(user_of(request), id)
            jobs = project.jobs.filter(kind=learning.LEARN).order_by("-pk")[:SHOWN_LEARNINGS]
            learnings = LearningSerializer(jobs, many=True).data
            return Response({"dictionaries": dictionaries.summaries(id), "learnings": learnings})


class EntriesView(APIView):
    @extend_schema(parameters=[EntryQuery], responses=DictionaryPageSerializer)
    def get(self, request: Request, id: int) -> Response:
        require_role(user_of(request), id, Role.VIEWER)
        query, pages = validated(EntryQuery, request.query_params), Pages()
        entries = dictionaries.looked_up(_languages(id, query), query["search"], query["state"])
        return pages.get_paginated_response(pages.paginate_queryset(entries, request))

    @extend_schema(request=EntryInputSerializer, responses={204: None})
    def put(self, request: Request, id: int) -> Response:
        require_role(user_of(request), id, Role.ANNOTATOR)
        entry = validated(EntryInputSerializer, request.data)
        old = entry.get("replaces")
        replaces = (old["source"], old["target"]) if old else None
        editing.decide(_languages(id, entry), (entry["source"], entry["target"]), entry["state"], replaces)
        return Response(status=204)

    @extend_schema(parameters=[ClearingQuery], responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        require_role(user_of(request), id, Role.OWNER)
        query = validated(ClearingQuery, request.query_params)
        editing.clear(_languages(id, query), query["state"])
        return Response(status=204)


class FileView(APIView):
    parser_classes = [UploadParser]

    @extend_schema(parameters=[DictionaryFileQuery], responses=FILE_ANSWER)
    def get(self, request: Request, id: int) -> HttpResponse:
        require_role(user_of(request), id, Role.VIEWER)
        query = validated(DictionaryFileQuery, request.query_params)
        languages = _languages(id, query)
        content = write_dictionary(dictionaries.entries_in_use(languages), query["format"])
        return download(f"{languages.source}-{languages.target}.{EXTENSIONS[query['format']]}", content)

    @extend_schema(request=DictionaryFileInputSerializer, responses=DictionaryImportSerializer)
    def post(self, request: Request, id: int) -> Response:
        require_role(user_of(request), id, Role.OWNER)
        fields = validated(DictionaryFileInputSerializer, request.data)
        languages, name = _languages(id, fields), fields["file"].name
        merged = editing.import_entries(
            languages, read_dictionary(uploaded_bytes(fields["file"]), name), name
        )
        return Response(
            {"source_language": languages.source, "target_language": languages.target, **merged._asdict()}
        )


class LearningView(APIView):
    @extend_schema(request=LearningInputSerializer, responses={202: LearningSerializer})
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        project = project_for(user, id, Role.OWNER)
        choices = validated(LearningInputSerializer, request.data)
        only = _languages(id, choices) if "source_language" in choices else None
        job = learning.start_learning(project, user, only, choices)
        return Response(LearningSerializer(job).data, status=202)


class ConcordanceView(APIView):
    @extend_schema(parameters=[ConcordanceQuery], responses=ConcordanceSerializer)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        require_role(user, id, Role.VIEWER)
        query = validated(ConcordanceQuery, request.query_params)
        translation = Phrase(query["translation"]) if query["translation"] else None
        search = Search(Phrase(query["search"]), query["language"], translation, query["other_language"])
        document, key = map(int, query["after"].split("-"))
        with snapshot():
            return Response(concordance(user, id, search, (document, key)))
