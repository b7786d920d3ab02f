from dataclasses import asdict
from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments import editing, history, restoring, scheduling, sentence_editing, undoing
from aligner_app.alignments.access import READ_ONLY, alignment_for, can_edit
from aligner_app.alignments.api.serializers import (
    RECIPE_FIELDS,
    ChangesSerializer,
    EditInputSerializer,
    PrepareInputSerializer,
    RealignInputSerializer,
    RestoreInputSerializer,
    RestorePreviewSerializer,
    RestoreQuery,
    SentenceEditInputSerializer,
    TurnInputSerializer,
    WriteInputSerializer,
)
from aligner_app.alignments.api.state import changes_since
from aligner_app.alignments.models import Alignment
from aligner_app.common.authentication import user_of
from aligner_app.common.history import Author, Stale
from aligner_app.common.rest import validated
from aligner_app.common.serializers import step_name, take_author
from aligner_app.engine.bitext.changes import SIDES


class WriteView(APIView):
    """Every write answers with what changed, whether it was applied or was stale."""

    form: type[WriteInputSerializer] = WriteInputSerializer

    def __init_subclass__(cls) -> None:
        responses = {200: ChangesSerializer, 409: ChangesSerializer}
        extend_schema_view(post=extend_schema(request=cls.form, responses=responses))(cls)

    def write(self, alignment: Alignment, author: Author, fields: dict[str, Any]) -> None:
        raise NotImplementedError

    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        alignment = alignment_for(user, id)
        if not can_edit(user, alignment) and not _is_repeated(alignment, request):
            self.permission_denied(request, READ_ONLY)
        fields = validated(self.form, request.data)
        since = fields.pop("since", fields.get("revision", alignment.revision))
        author, refusal = take_author(request, fields), {}
        try:
            self.write(alignment, author, fields)
        except Stale as stale:
            refusal = {"detail": str(stale)}
        return Response(changes_since(id, user, since) | refusal, status=409 if refusal else 200)


def _is_repeated(alignment: Alignment, request: Request) -> bool:
    """A write keeps its outcome even when the right to make it has ended, as by submitting."""
    key = request.data.get("key") if isinstance(request.data, dict) else None
    is_key = isinstance(key, str) and key.isprintable()
    return is_key and history.is_answered(alignment, Author(user_of(request), key=str(key)))


class EditsView(WriteView):
    """Puts links and anchors."""

    form = EditInputSerializer

    def write(self, alignment: Alignment, author: Author, fields: dict[str, Any]) -> None:
        editing.edit_links(alignment.pk, author, **fields)


class SentenceEditsView(WriteView):
    """Fixes, splits, merges or brings back a sentence."""

    form = SentenceEditInputSerializer

    def write(self, alignment: Alignment, author: Author, fields: dict[str, Any]) -> None:
        sentence_editing.edit_sentence(alignment.pk, author, key=fields.pop("sentence"), **fields)


class UndoView(WriteView):
    """Takes back the user's latest step."""

    form = TurnInputSerializer

    def write(self, alignment: Alignment, author: Author, fields: dict[str, Any]) -> None:
        undoing.undo(alignment.pk, author, step_name(fields))


class RedoView(WriteView):
    """Brings back the step that was undone last."""

    form = TurnInputSerializer

    def write(self, alignment: Alignment, author: Author, fields: dict[str, Any]) -> None:
        undoing.redo(alignment.pk, author, step_name(fields))


class RestoreView(WriteView):
    """Returns to a revision, as one new step."""

    form = RestoreInputSerializer

    def write(self, alignment: Alignment, author: Author, fields: dict[str, Any]) -> None:
        restoring.restore(alignment.pk, author, fields["to"], fields.get("other_sentence_edits"))

    @extend_schema(parameters=[RestoreQuery], responses=RestorePreviewSerializer)
    def get(self, request: Request, id: int) -> Response:
        """The sentence edits of other alignments that restoring this revision would undo."""
        query = validated(RestoreQuery, request.query_params)
        edits = restoring.other_sentence_edits(alignment_for(user_of(request), id), query["to"])
        return Response({"other_sentence_edits": [asdict(edit) for edit in edits]})


class RealignView(WriteView):
    """Starts a job that realigns everything, or the links that touch the given key ranges."""

    form = RealignInputSerializer

    def write(self, alignment: Alignment, author: Author, fields: dict[str, Any]) -> None:
        recipe = {name: fields[name] for name in RECIPE_FIELDS if name in fields}
        ranges = {side: (min(fields[side]), max(fields[side])) for side in SIDES if fields.get(side)}

        def start(locked: Alignment) -> None:
            scheduling.start_aligning(locked, author.user, recipe, ranges or None, key=author.key)

        history.write_once(history.locked(alignment.pk), author, start)


class PrepareView(APIView):
    """Says which source sentence the user is reading, so that a correction there is realigned sooner."""

    @extend_schema(request=PrepareInputSerializer, responses={204: None})
    def post(self, request: Request, id: int) -> Response:
        alignment = alignment_for(user_of(request), id, editing=True)
        scheduling.prepare_for_edits(alignment, validated(PrepareInputSerializer, request.data)["sentence"])
        return Response(status=204)
