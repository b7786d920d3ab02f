"""What requests may hold."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from aligner_app.alignments.api.answers import LinkSerializer
from aligner_app.alignments.sentence_editing import TEXTS_NEEDED
from aligner_app.common.serializers import StepNameSerializer, WriteSerializer
from aligner_app.config.rest import LARGEST_NUMBER, Number
from aligner_app.engine.align.methods import METHODS
from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.changes import SIDES

MOST_EXPLAINED_SENTENCES = 200


@extend_schema_field(LinkSerializer(many=True))
class LinksField(serializers.Field):
    """Checked by hand: nested serializers would take seconds over "confirm everything above"."""

    def to_internal_value(self, data: Any) -> list[Link]:
        if not isinstance(data, list) or not all(isinstance(link, dict) for link in data):
            raise serializers.ValidationError("Expected a list of links.")
        return [self._link(link) for link in data]

    def _link(self, given: dict[str, Any]) -> Link:
        sides = [given.get(side, []) for side in SIDES]
        confidence, confirmed, extra = (
            given.get("confidence"),
            given.get("confirmed", False),
            given.get("extra", {}),
        )
        if not all(isinstance(keys, list) and all(map(_is_key, keys)) for keys in sides):
            raise serializers.ValidationError("source and target are lists of sentence keys.")
        if confidence is not None and not (type(confidence) in (int, float) and 0 <= confidence <= 1):
            raise serializers.ValidationError("confidence is a number from 0 to 1.")
        if not isinstance(confirmed, bool):
            raise serializers.ValidationError("confirmed is true or false.")
        if not isinstance(extra, dict) or not all(isinstance(value, str) for value in extra.values()):
            raise serializers.ValidationError("extra maps names to texts.")
        return Link(tuple(sorted(sides[0])), tuple(sorted(sides[1])), confidence, confirmed, extra=extra)


def _is_key(value: Any) -> bool:
    return type(value) is int and 0 <= value <= LARGEST_NUMBER


class PairField(serializers.ListField):
    def __init__(self, **options: Any) -> None:
        super().__init__(child=Number(), min_length=2, max_length=2, **options)


class AnchorsField(serializers.ListField):
    child = PairField()

    def to_internal_value(self, data: Any) -> list[Anchor]:
        return [Anchor(*pair) for pair in super().to_internal_value(data)]


class WriteForm(WriteSerializer):
    since = Number(required=False)


class EditForm(WriteForm):
    kind = serializers.SlugField(max_length=40, default="edit")
    links = LinksField(required=False)
    anchors_added = AnchorsField(required=False)
    anchors_removed = AnchorsField(required=False)
    realign = serializers.BooleanField(required=False, allow_null=True)


class SentenceEditForm(WriteForm):
    action = serializers.ChoiceField(list(TEXTS_NEEDED))
    side = serializers.ChoiceField(SIDES)
    sentence = Number()
    texts = serializers.ListField(child=serializers.CharField(), max_length=2, required=False)
    new_key = Number(required=False, allow_null=True)
    realign = serializers.BooleanField(required=False, allow_null=True)


class TurnForm(WriteForm, StepNameSerializer):
    pass


class RestoreQuery(serializers.Serializer):
    to = Number()


class RestoreForm(WriteForm, RestoreQuery):
    other_sentence_edits = serializers.ChoiceField(
        ["keep", "revert"],
        required=False,
        help_text="Needed where other alignments have edited sentences since",
    )


class RecipeForm(serializers.Serializer):
    method = serializers.ChoiceField(list(METHODS), required=False)
    settings = serializers.DictField(child=serializers.FloatField(), required=False)
    embeddings = serializers.CharField(max_length=200, allow_blank=True, required=False)


RECIPE_FIELDS = ("method", "settings", "embeddings")


class RealignForm(WriteForm, RecipeForm):
    revision = Number(required=False)
    target = PairField(required=False, allow_null=True)
    source = PairField(required=False, allow_null=True)  # type: ignore[assignment]


class PrepareForm(serializers.Serializer):
    sentence = Number(default=0)


class SinceQuery(serializers.Serializer):
    since = Number()


class LinksQuery(serializers.Serializer):
    order = serializers.ChoiceField(["reading", "any"], default="reading")


class HistoryQuery(serializers.Serializer):
    before = Number(required=False)
    limit = Number(min_value=1, max_value=1000, default=100)


class KeysField(serializers.RegexField):
    def __init__(self) -> None:
        pattern = rf"^[0-9]{{1,15}}(,[0-9]{{1,15}}){{0,{MOST_EXPLAINED_SENTENCES - 1}}}$"
        super().__init__(pattern, allow_blank=True, default="")


class ExplanationQuery(serializers.Serializer):
    target = KeysField()
    source = KeysField()  # type: ignore[assignment]


class ProposalQuery(serializers.Serializer):
    kind = serializers.ChoiceField(["cognates", "paragraphs", "structure"], default="cognates")
    letters = Number(min_value=1, max_value=20, default=5)
    similarity = serializers.FloatField(min_value=0.3, max_value=1, default=0.6)
    window = Number(min_value=1, max_value=200, default=10)
