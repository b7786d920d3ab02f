from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments import inspecting
from aligner_app.alignments.access import alignment_for, can_edit
from aligner_app.alignments.anchor_requests import request_of
from aligner_app.alignments.api.serializers import (
    AlignmentSerializer,
    AnchorProposalSerializer,
    AnchorRequestAnswerSerializer,
    ChangesSerializer,
    ExplanationQuery,
    ExplanationSerializer,
    HistoryEntrySerializer,
    HistoryQuery,
    LinksQuery,
    ProposalQuery,
    SinceQuery,
    SnapshotSerializer,
)
from aligner_app.alignments.api.state import changes_since, history_entry, state_of, with_usernames
from aligner_app.alignments.encoding import link_json
from aligner_app.alignments.link_rows import all_anchors, all_links, stored_links_json
from aligner_app.common.authentication import user_of
from aligner_app.common.database import snapshot
from aligner_app.common.rest import validated
from aligner_app.engine.bitext import in_reading_order
from aligner_app.engine.bitext.changes import SIDES
from aligner_app.projects.serializers import DocumentSerializer, NamedSerializer


class AlignmentView(APIView):
    @extend_schema(responses=AlignmentSerializer)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        with snapshot():
            alignment = alignment_for(user, id)
            bitext, editable = alignment.bitext, can_edit(user, alignment)
            described: dict[str, Any] = {
                **{name: getattr(alignment, name) for name in ("id", "name", "kind", "unaided")},
                **{side: DocumentSerializer(getattr(bitext, side)).data for side in SIDES},
                "bitext": NamedSerializer(bitext).data,
                "project": NamedSerializer(bitext.project).data,
                "can_edit": editable,
                "can_edit_sentences": editable and not bitext.frozen,
            }
            return Response(described | state_of(alignment.pk, user)[0])


class LinksView(APIView):
    @extend_schema(parameters=[LinksQuery], responses=SnapshotSerializer)
    def get(self, request: Request, id: int) -> Response:
        query = validated(LinksQuery, request.query_params)
        with snapshot():
            alignment = alignment_for(user_of(request), id)
            anchors = all_anchors(alignment)
            links: Any
            if query["order"] == "any":
                links = stored_links_json(alignment)
            else:
                links = [link_json(link) for link in in_reading_order(all_links(alignment), anchors)]
        return Response({"revision": alignment.revision, "links": links, "anchors": anchors})


class ChangesView(APIView):
    @extend_schema(parameters=[SinceQuery], responses=ChangesSerializer)
    def get(self, request: Request, id: int) -> Response:
        user, query = user_of(request), validated(SinceQuery, request.query_params)
        return Response(changes_since(alignment_for(user, id).pk, user, query["since"]))


class HistoryView(APIView):
    @extend_schema(parameters=[HistoryQuery], responses=HistoryEntrySerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        alignment = alignment_for(user_of(request), id)
        query = validated(HistoryQuery, request.query_params)
        edits = alignment.edits.filter(revision__lt=query.get("before", alignment.revision + 1))
        latest = with_usernames(edits).defer("change").order_by("-revision")[: query["limit"]]
        return Response([history_entry(edit) for edit in latest])


class ExplanationView(APIView):
    @extend_schema(parameters=[ExplanationQuery], responses=ExplanationSerializer)
    def get(self, request: Request, id: int) -> Response:
        alignment = alignment_for(user_of(request), id)
        query = validated(ExplanationQuery, request.query_params)
        source, target = ([int(key) for key in query[side].split(",") if key] for side in SIDES)
        return Response(inspecting.explanation_of(alignment, source, target))


class AnchorProposalsView(APIView):
    @extend_schema(parameters=[ProposalQuery], responses=AnchorProposalSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        alignment = alignment_for(user_of(request), id)
        return Response(
            inspecting.anchor_proposals(alignment, **validated(ProposalQuery, request.query_params))
        )


class AnchorRequestView(APIView):
    @extend_schema(responses=AnchorRequestAnswerSerializer)
    def get(self, request: Request, id: int) -> Response:
        """Where the aligner is lost, and the sentence there whose anchor would help most."""
        with snapshot():
            alignment = alignment_for(user_of(request), id)
            asked = request_of(alignment)
        described = asked and {
            "sentence": asked.sentence,
            "others": asked.others,
            "source": [asked.source[0], asked.source[-1]],
            "target": [asked.target[0], asked.target[-1]] if asked.target else None,
        }
        return Response({"revision": alignment.revision, "request": described})
