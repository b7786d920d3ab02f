"""What requests may hold, and the shapes of responses. Views build the large ones directly, for speed."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from aligner_app.alignments.models import Mark
from aligner_app.alignments.sentence_editing import TEXTS_NEEDED
from aligner_app.common.rest import LARGEST_NUMBER, Number
from aligner_app.common.serializers import StepNameSerializer, StepsSerializer, WriteSerializer
from aligner_app.engine.align.methods import METHODS
from aligner_app.engine.bitext import Anchor, Link
from aligner_app.engine.bitext.changes import SIDES
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.serializers import DocumentSerializer, NamedSerializer, SentenceSerializer


def keys() -> serializers.ListField:
    return serializers.ListField(child=Number())


class LinkSerializer(serializers.Serializer):
    source = keys()  # type: ignore[assignment]
    target = keys()
    confidence = serializers.FloatField(min_value=0, max_value=1, required=False, allow_null=True)
    confirmed = serializers.BooleanField(required=False)
    confirmed_by = serializers.CharField(required=False, help_text="Set by the server")
    extra = serializers.DictField(child=serializers.CharField(), required=False)


class SnapshotSerializer(serializers.Serializer):
    revision = Number()
    links = LinkSerializer(many=True)
    anchors = serializers.ListField(child=keys())


class SentenceChangeSerializer(serializers.Serializer):
    side = serializers.ChoiceField(SIDES)
    key = Number()
    before = SentenceSerializer(allow_null=True)
    after = SentenceSerializer(allow_null=True)


class ChangeSerializer(serializers.Serializer):
    links_removed = LinkSerializer(many=True)
    links_added = LinkSerializer(many=True)
    anchors_removed = serializers.ListField(child=keys())
    anchors_added = serializers.ListField(child=keys())
    sentences = SentenceChangeSerializer(many=True)


class HistoryEntrySerializer(serializers.Serializer):
    revision = Number()
    key = serializers.CharField()
    client = serializers.CharField()
    kind = serializers.CharField()
    user = serializers.CharField()
    at = serializers.DateTimeField()
    by_job = serializers.BooleanField()
    follows = serializers.BooleanField(help_text="It follows a sentence edit of another alignment")
    undone = serializers.BooleanField()
    summary = serializers.CharField()
    place = serializers.DictField(allow_null=True, help_text="side and key of a sentence")


class AppliedEditSerializer(HistoryEntrySerializer):
    step = Number(allow_null=True, help_text="the user's own step that it begins, joins, undoes or redoes")
    change = ChangeSerializer()


class StateSerializer(StepsSerializer):
    revision = Number()
    ready = serializers.BooleanField()
    method = serializers.CharField()
    settings = serializers.DictField(child=serializers.FloatField())
    embeddings = serializers.CharField()
    time_map = serializers.ListField(
        child=serializers.ListField(child=serializers.FloatField()),
        allow_null=True,
        help_text="Pieces of [start, ratio, offset], from the target's clock to the source's",
    )
    warnings = serializers.ListField(child=serializers.CharField())
    jobs = JobSerializer(many=True)
    audit = Number(allow_null=True, help_text="The open audit")


class ChangesSerializer(StateSerializer):
    edits = AppliedEditSerializer(many=True)
    reload = serializers.BooleanField()


class AlignmentSerializer(StateSerializer, NamedSerializer):
    kind = serializers.CharField()
    bitext = NamedSerializer()
    project = NamedSerializer()
    source = DocumentSerializer()  # type: ignore[assignment]
    target = DocumentSerializer()
    unaided = serializers.BooleanField(help_text="Made by people alone: no aligner may change it")
    can_edit = serializers.BooleanField()
    can_edit_sentences = serializers.BooleanField()


class OtherSentenceEditSerializer(serializers.Serializer):
    revision = Number()
    user = serializers.CharField()
    before = serializers.ListField(child=serializers.CharField())
    after = serializers.ListField(child=serializers.CharField())


class RestorePreviewSerializer(serializers.Serializer):
    other_sentence_edits = OtherSentenceEditSerializer(many=True)


class ExplanationSerializer(serializers.Serializer):
    matches = serializers.ListField(
        child=serializers.DictField(), help_text="kind, and on each side a sentence key with start and end"
    )
    overlap = serializers.FloatField(allow_null=True)
    source_length = Number()
    target_length = Number()
    usual_ratio = serializers.FloatField()


class AnchorProposalSerializer(serializers.Serializer):
    anchor = keys()
    reason = serializers.CharField()


class AnchorRequestSerializer(serializers.Serializer):
    sentence = Number(help_text="The source sentence whose translation the aligner asks for")
    others = serializers.ListField(child=Number(), help_text="To ask about instead, the best first")
    target = serializers.ListField(
        child=Number(), allow_null=True, help_text="The passage's first and last key, if it has this side"
    )
    source = serializers.ListField(  # type: ignore[assignment]
        child=Number(), help_text="The first and last key of the passage where the aligner is lost"
    )


class AnchorRequestAnswerSerializer(serializers.Serializer):
    revision = Number()
    request = AnchorRequestSerializer(allow_null=True, help_text="Null where the aligner is not lost")


class MarkSerializer(serializers.ModelSerializer):
    user = serializers.CharField(source="user.username", read_only=True)
    sentence = Number()

    class Meta:
        model = Mark
        fields = ["id", "kind", "side", "sentence", "text", "user", "at"]
        read_only_fields = ["at"]
        extra_kwargs = {"text": {"max_length": 10_000}}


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


class WriteInputSerializer(WriteSerializer):
    since = Number(required=False)


class EditInputSerializer(WriteInputSerializer):
    kind = serializers.SlugField(max_length=40, default="edit")
    links = LinksField(required=False)
    anchors_added = AnchorsField(required=False)
    anchors_removed = AnchorsField(required=False)
    realign = serializers.BooleanField(required=False, allow_null=True)


class SentenceEditInputSerializer(WriteInputSerializer):
    action = serializers.ChoiceField(list(TEXTS_NEEDED))
    side = serializers.ChoiceField(SIDES)
    sentence = Number()
    texts = serializers.ListField(child=serializers.CharField(), max_length=2, required=False)
    new_key = Number(required=False, allow_null=True)
    realign = serializers.BooleanField(required=False, allow_null=True)


class TurnInputSerializer(WriteInputSerializer, StepNameSerializer):
    pass


class RestoreQuery(serializers.Serializer):
    to = Number()


class RestoreInputSerializer(WriteInputSerializer, RestoreQuery):
    other_sentence_edits = serializers.ChoiceField(
        ["keep", "revert"],
        required=False,
        help_text="Needed where other alignments have edited sentences since",
    )


class RecipeInputSerializer(serializers.Serializer):
    method = serializers.ChoiceField(list(METHODS), required=False)
    settings = serializers.DictField(child=serializers.FloatField(), required=False)
    embeddings = serializers.CharField(max_length=200, allow_blank=True, required=False)


RECIPE_FIELDS = ("method", "settings", "embeddings")


class RealignInputSerializer(WriteInputSerializer, RecipeInputSerializer):
    revision = Number(required=False)
    target = PairField(required=False, allow_null=True)
    source = PairField(required=False, allow_null=True)  # type: ignore[assignment]


class PrepareInputSerializer(serializers.Serializer):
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
