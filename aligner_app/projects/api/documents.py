from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from aligner_app.common.authentication import user_of
from aligner_app.common.rest import FILE_ANSWER, Number, download, validated
from aligner_app.projects.access import visible_documents
from aligner_app.projects.documents import COLUMNS, described, present_sentences
from aligner_app.projects.models import Document, Sentence
from aligner_app.projects.serializers import AsideSerializer, DocumentSerializer, SentencePageSerializer


class SentenceQuery(serializers.Serializer):
    limit = Number(min_value=1, max_value=5000, default=500)

    def get_fields(self) -> dict[str, serializers.Field]:
        return {"from": Number(default=0), **super().get_fields()}


class DocumentViewSet(mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    serializer_class = DocumentSerializer
    queryset = Document.objects.none()

    def get_queryset(self) -> QuerySet[Document]:
        return visible_documents(user_of(self.request))

    @extend_schema(parameters=[SentenceQuery], responses=SentencePageSerializer)
    @action(["GET"], detail=True)
    def sentences(self, request: Request, **kwargs: Any) -> Response:
        sentences = present_sentences(self.get_object().pk)
        query = validated(SentenceQuery, request.query_params)
        rows = list(sentences.filter(key__gte=query["from"]).values_list(*COLUMNS)[: query["limit"] + 1])
        following = rows.pop()[0] if len(rows) > query["limit"] else None
        return Response({"sentences": described(rows), "next": following})

    @extend_schema(responses=AsideSerializer(many=True))
    @action(["GET"], detail=True)
    def asides(self, request: Request, **kwargs: Any) -> Response:
        asides = self.get_object().sentences.filter(state=Sentence.State.ASIDE).order_by("key")
        rows = list(asides.values_list(*COLUMNS, "aside_kind"))
        return Response([described([row[:-1]])[0] | {"kind": row[-1]} for row in rows])

    @extend_schema(responses=FILE_ANSWER)
    @action(["GET"], detail=True)
    def original(self, request: Request, **kwargs: Any) -> HttpResponse:
        """The file as it was uploaded."""
        document = self.get_object()
        return download(document.name, bytes(document.original.data))
