"""What the routes answer. Only the jobs pass through these; the rest describe the schema."""

from rest_framework import serializers
from rest_framework.serializers import BooleanField, CharField, FloatField, IntegerField, ListField

from aligner_app.alignments.api.answers import LinkSerializer
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.lexicons.models import WordPair
from aligner_app.projects.serializers import NamedSerializer


class LanguagePairSerializer(serializers.Serializer):
    source_language = CharField()
    target_language = CharField()
    bitexts = IntegerField()


class DictionarySerializer(LanguagePairSerializer):
    entries = serializers.DictField(child=IntegerField(), help_text="How many there are in each state")


class LearningReportSerializer(LanguagePairSerializer):
    sentence_pairs = IntegerField()
    least_seen = IntegerField()
    entries = IntegerField()
    realigned = IntegerField()
    failed = IntegerField()
    ratio_before = FloatField(allow_null=True)
    ratio_after = FloatField(allow_null=True)


class LearningSerializer(JobSerializer):
    reports = LearningReportSerializer(source="result.reports", many=True, default=list)

    class Meta(JobSerializer.Meta):
        fields = [*JobSerializer.Meta.fields, "reports"]


class LexiconSerializer(serializers.Serializer):
    dictionaries = DictionarySerializer(many=True)
    learnings = LearningSerializer(many=True, help_text="The latest first")


class DictionaryEntrySerializer(serializers.Serializer):
    seen = IntegerField()
    state = serializers.ChoiceField(WordPair.State.choices)
    target = CharField()
    source = CharField()  # type: ignore[assignment]


class DictionaryPageSerializer(serializers.Serializer):
    count = IntegerField()
    next = CharField(allow_null=True)
    results = DictionaryEntrySerializer(many=True)


class DictionaryImportSerializer(serializers.Serializer):
    source_language = CharField()
    target_language = CharField()
    added = IntegerField()
    known = IntegerField()
    rejected = IntegerField()


class ConcordanceSideSerializer(serializers.Serializer):
    language = CharField()
    keys = ListField(child=IntegerField())
    parts = ListField(child=CharField(), help_text="The text in pieces; every second one is a match")


class ConcordanceLineSerializer(serializers.Serializer):
    alignment = IntegerField()
    bitext = NamedSerializer()
    confirmed = BooleanField()
    target = ConcordanceSideSerializer()
    source = ConcordanceSideSerializer()  # type: ignore[assignment]


class ConcordanceSerializer(serializers.Serializer):
    results = ConcordanceLineSerializer(many=True)
    next = CharField(allow_null=True, help_text="The `after` of the next page")


def _span() -> ListField:
    return ListField(child=IntegerField(), help_text="The first position, and the one after the last")


class MapLineSerializer(serializers.Serializer):
    corners = ListField(child=ListField(child=FloatField()))
    dots = IntegerField()
    moved = BooleanField()


class OmittedPassageSerializer(serializers.Serializer):
    side = CharField(help_text="The side that has the passage")
    sentences = _span()
    other = IntegerField(help_text="The position on the other side before which it would stand")


class MovedPassageSerializer(serializers.Serializer):
    links = LinkSerializer(many=True)
    target = _span()
    source = _span()  # type: ignore[assignment]


class MapFindingsSerializer(serializers.Serializer):
    source_count = IntegerField()
    target_count = IntegerField()
    lines = MapLineSerializer(many=True)
    anchors = ListField(child=ListField(child=IntegerField()), help_text="Proposed along the lines, by key")
    omitted = OmittedPassageSerializer(many=True)
    moved = MovedPassageSerializer(many=True)
    crossed = LinkSerializer(many=True, help_text="The links of what the moved passages changed places with")


class MapSerializer(serializers.Serializer):
    job = JobSerializer(allow_null=True, help_text="The latest, unless it is done")
    computed_at = serializers.DateTimeField(allow_null=True)
    stale = BooleanField(help_text="Sentences were edited since")
    can_compute = BooleanField()
    stages = serializers.DictField(child=CharField())
    settings = serializers.DictField(child=FloatField())
    findings = MapFindingsSerializer(allow_null=True)


class MapPointsSerializer(serializers.Serializer):
    points = ListField(child=ListField(), help_text="Source place, target place, weight, and the two words")
