"""The shapes of answers, for the schema. The views build the large ones directly, for speed."""

from rest_framework import serializers

from aligner_app.alignments.models import Mark
from aligner_app.common.serializers import StepsSerializer
from aligner_app.config.rest import Number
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
    method = serializers.CharField()
    embeddings = serializers.CharField()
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


class MarkSerializer(serializers.ModelSerializer):
    user = serializers.CharField(source="user.username", read_only=True)
    sentence = Number()

    class Meta:
        model = Mark
        fields = ["id", "kind", "side", "sentence", "text", "user", "at"]
        read_only_fields = ["at"]
        extra_kwargs = {"text": {"max_length": 10_000}}
