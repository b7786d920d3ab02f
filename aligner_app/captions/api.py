from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.http.response import HttpResponseBase
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from aligner_app.alignments.api.bitexts import BitextSerializer, ProjectChoice, chosen_project
from aligner_app.alignments.listing import add_summaries
from aligner_app.captions import creating, editing, history, timing
from aligner_app.captions import serializers as forms
from aligner_app.captions.access import visible_tracks
from aligner_app.captions.files import content_of
from aligner_app.captions.models import Track
from aligner_app.captions.ranges import ranged
from aligner_app.common.authentication import user_of
from aligner_app.common.database import snapshot
from aligner_app.common.history import Author, Stale
from aligner_app.common.rest import FILE_ANSWER, JsonParser, Pages, download, validated
from aligner_app.common.serializers import step_name, steps_json, take_author
from aligner_app.engine.formats.documents import ReadOptions, read_document
from aligner_app.engine.speech import extra
from aligner_app.projects.access import require_role
from aligner_app.projects.models import Role
from aligner_app.projects.uploads import UploadParser, uploaded_bytes

CHANGES = {200: forms.CaptionChangesSerializer, 409: forms.CaptionChangesSerializer}


class CaptionTrackViewSet(mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    serializer_class = forms.CaptionTrackSerializer
    pagination_class = Pages
    parser_classes = [JsonParser, MultiPartParser]
    queryset = Track.objects.none()

    def get_queryset(self) -> QuerySet[Track]:
        return visible_tracks(user_of(self.request)).order_by("-pk")

    @extend_schema(parameters=[ProjectChoice])
    def list(self, request: Request) -> Response:
        tracks = self.get_queryset().filter(**validated(ProjectChoice, request.query_params))
        return self.get_paginated_response(
            self.get_serializer(self.paginate_queryset(tracks), many=True).data
        )

    @extend_schema(
        request={"multipart/form-data": forms.CaptionUploadInputSerializer}, responses={201: serializer_class}
    )
    def create(self, request: Request) -> Response:
        """Stores the files, and starts the job that times the captions."""
        user, fields = user_of(request), validated(forms.CaptionUploadInputSerializer, request.data)
        if "project" in fields:
            require_role(user, fields["project"], Role.OWNER)
        options = ReadOptions(
            language=fields["language"], encoding=fields["encoding"] or None, splitting=fields["splitting"]
        )
        files = fields["text"], fields.get("media"), fields.get("transcript")
        track = creating.create_track(
            lambda: chosen_project(user, fields), user, *files, options, fields.get("sound_track")
        )
        return Response(self.get_serializer(self.get_queryset().get(pk=track.pk)).data, status=201)

    @extend_schema(request={"application/json": forms.CaptionNameInputSerializer})
    def partial_update(self, request: Request, **kwargs: Any) -> Response:
        creating.rename_track(
            self._track(Role.OWNER), **validated(forms.CaptionNameInputSerializer, request.data)
        )
        return self.retrieve(request)

    def destroy(self, request: Request, **kwargs: Any) -> Response:
        """For good, with the recording. Bitexts that were made from the captions stay."""
        creating.delete_track(self._track(Role.OWNER))
        return Response(status=204)

    @extend_schema(responses=forms.CaptionSupportSerializer)
    @action(["GET"], detail=False)
    def support(self, request: Request) -> Response:
        missing = None if extra.is_installed() else extra.HOW_TO_INSTALL
        return Response({"missing": missing, "max_media_bytes": creating.MAX_MEDIA_BYTES})

    @extend_schema(parameters=[forms.CaptionSinceQuery], responses=forms.CaptionChangesSerializer)
    @action(["GET"], detail=True)
    def captions(self, request: Request, **kwargs: Any) -> Response:
        return Response(self._changes(**validated(forms.CaptionSinceQuery, request.query_params)))

    @extend_schema(request=forms.CaptionEditInputSerializer, responses=CHANGES)
    @action(["POST"], detail=True, parser_classes=[JsonParser])
    def edits(self, request: Request, **kwargs: Any) -> Response:
        """Changes one caption. New times also pin it, unless `pinned` is false."""

        def edit(track_id: int, author: Author, position: int, **given: Any) -> None:
            editing.edit_caption(track_id, author, position, given)

        return self._write(edit, forms.CaptionEditInputSerializer)

    @extend_schema(request=forms.CaptionTurnInputSerializer, responses=CHANGES)
    @action(["POST"], detail=True, parser_classes=[JsonParser])
    def undo(self, request: Request, **kwargs: Any) -> Response:
        return self._turn(editing.undo)

    @extend_schema(request=forms.CaptionTurnInputSerializer, responses=CHANGES)
    @action(["POST"], detail=True, parser_classes=[JsonParser])
    def redo(self, request: Request, **kwargs: Any) -> Response:
        return self._turn(editing.redo)

    @extend_schema(request=forms.CaptionWriteInputSerializer, responses=CHANGES)
    @action(["POST"], detail=True, parser_classes=[JsonParser])
    def retime(self, request: Request, **kwargs: Any) -> Response:
        """Starts the job that times all captions but the pinned again."""
        return self._write(timing.start_retiming)

    @extend_schema(responses={(200, "audio/mpeg"): bytes, (206, "audio/mpeg"): bytes})
    @action(["GET"], detail=True)
    def sound(self, request: Request, **kwargs: Any) -> HttpResponseBase:
        return ranged(self._sounding().sound, "audio/mpeg", request.headers.get("Range", ""))

    @extend_schema(responses=FILE_ANSWER)
    @action(["GET"], detail=True)
    def peaks(self, request: Request, **kwargs: Any) -> HttpResponse:
        """The height of the waveform, as a byte for each hundredth of a second."""
        return download("peaks", content_of(self._sounding().peaks))

    @extend_schema(parameters=[forms.CaptionExportQuery], responses=FILE_ANSWER)
    @action(["GET"], detail=True)
    def export(self, request: Request, **kwargs: Any) -> HttpResponse:
        track, query = self.get_object(), validated(forms.CaptionExportQuery, request.query_params)
        content = creating.subtitles_of(track, query["format"], query["unspoken"] == "keep")
        return download(f"{track.name}.{query['format']}", content)

    @extend_schema(request=forms.CaptionTranslationInputSerializer, responses={201: BitextSerializer})
    @action(["POST"], detail=True, parser_classes=[UploadParser])
    def align(self, request: Request, **kwargs: Any) -> Response:
        """Makes a bitext of the timed captions and a translation, and starts the job that aligns it."""
        track, user = self._track(Role.OWNER), user_of(request)
        file = validated(forms.CaptionTranslationInputSerializer, request.data)["translation"]
        bitext = creating.align_with_translation(
            track, user, read_document(uploaded_bytes(file), file.name)
        ).bitext
        add_summaries([bitext], user)
        return Response(BitextSerializer(bitext).data, status=201)

    def _track(self, least: Role) -> Track:
        track: Track = self.get_object()
        require_role(user_of(self.request), track.project_id, least)
        return track

    def _sounding(self) -> Track:
        track: Track = self.get_object()
        if not track.has_sound:
            raise Http404
        return track

    def _turn(self, turn: Callable[..., None]) -> Response:
        def write(track_id: int, author: Author, **fields: Any) -> None:
            turn(track_id, author, step_name(fields))

        return self._write(write, forms.CaptionTurnInputSerializer)

    def _write(self, write: Callable[..., None], form: Any = forms.CaptionWriteInputSerializer) -> Response:
        track, fields = self._track(Role.ANNOTATOR), validated(form, self.request.data)
        since, author = fields["revision"], take_author(self.request, fields)
        try:
            write(track.pk, author, **fields)
        except Stale as stale:
            return Response(self._changes(since) | {"detail": str(stale)}, status=409)
        return Response(self._changes(since))

    def _changes(self, since: int) -> dict[str, Any]:
        with snapshot():
            track = self.get_object()
            changed = track.captions.filter(revision__gt=since).order_by("position")
            steps = (history.next_step(track, user_of(self.request), backwards=way) for way in (True, False))
            return {
                "track": self.get_serializer(track).data,
                "captions": list(changed.values("position", *history.FIELDS)),
                **steps_json(*steps),
            }
