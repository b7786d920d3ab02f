"""What requests may hold, and the shapes of responses. Views build the large ones directly, for speed."""

import re
from typing import Any

from rest_framework import serializers
from rest_framework.serializers import BooleanField, CharField, FloatField, IntegerField, ListField

from aligner_app.alignments.api.serializers import LinkSerializer
from aligner_app.common.rest import LARGEST_NUMBER
from aligner_app.engine.align.plot import STAGES
from aligner_app.engine.lexicon.dictionary_files import DICTIONARY_FORMATS, MAX_ENTRY_CHARS
from aligner_app.engine.lexicon.thresholds import Thresholds
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.lexicons.dictionaries import tidied
from aligner_app.lexicons.learning import DICTIONARY_METHODS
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


State = WordPair.State

MOST_POINTS = 60_000


class WordField(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=MAX_ENTRY_CHARS, **options)

    def to_internal_value(self, data: Any) -> str:
        word = tidied(super().to_internal_value(data))
        if re.search(r"[\x00-\x1f\x7f]", word):
            raise serializers.ValidationError("It holds a control character.")
        return word


class LanguagesInputSerializer(serializers.Serializer):
    source_language = serializers.CharField(max_length=40)
    target_language = serializers.CharField(max_length=40)


class EntryQuery(LanguagesInputSerializer):
    search = WordField(default="", allow_blank=True)
    state = serializers.ChoiceField(State.choices, default="", allow_blank=True)
    page = serializers.IntegerField(min_value=1, required=False)
    page_size = serializers.IntegerField(min_value=1, required=False)


class ClearingQuery(LanguagesInputSerializer):
    state = serializers.ChoiceField([State.LEARNED.value, State.IMPORTED.value])


class WordsInputSerializer(serializers.Serializer):
    target = WordField()
    source = WordField()  # type: ignore[assignment]


class EntryInputSerializer(LanguagesInputSerializer, WordsInputSerializer):
    state = serializers.ChoiceField([State.KEPT.value, State.REJECTED.value], default=State.KEPT.value)
    replaces = WordsInputSerializer(
        required=False, help_text="The pair that this one corrects, which is rejected"
    )


class DictionaryFileInputSerializer(LanguagesInputSerializer):
    file = serializers.FileField(allow_empty_file=True)


class DictionaryFileQuery(LanguagesInputSerializer):
    format = serializers.ChoiceField(list(DICTIONARY_FORMATS), default="tsv")


class LearningInputSerializer(serializers.Serializer):
    source_language = serializers.CharField(max_length=40, required=False)
    target_language = serializers.CharField(max_length=40, required=False)
    letters = serializers.IntegerField(min_value=1, max_value=50, default=Thresholds().letters)
    seen = serializers.IntegerField(min_value=1, max_value=1_000_000, default=None, allow_null=True)
    alphabetic = serializers.BooleanField(default=True)
    realign = serializers.BooleanField(default=True)
    method = serializers.ChoiceField(DICTIONARY_METHODS, default="", allow_blank=True)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("source_language" in attrs) != ("target_language" in attrs):
            raise serializers.ValidationError("Name both languages, or neither for all pairs.")
        return attrs


class ConcordanceQuery(serializers.Serializer):
    search = WordField()
    language = serializers.CharField(max_length=40, default="", allow_blank=True)
    translation = WordField(default="", allow_blank=True)
    other_language = serializers.CharField(max_length=40, default="", allow_blank=True)
    after = serializers.RegexField(r"^[0-9]{1,16}-[0-9]{1,16}$", default="0-0")


class MapInputSerializer(serializers.Serializer):
    settings = serializers.DictField(child=serializers.FloatField(), default=dict)


class MapPointsQuery(serializers.Serializer):
    stage = serializers.ChoiceField(list(STAGES), default="combined")
    source_from = serializers.IntegerField(min_value=0, max_value=LARGEST_NUMBER, default=0)
    source_to = serializers.IntegerField(min_value=0, max_value=LARGEST_NUMBER, default=LARGEST_NUMBER)
    target_from = serializers.IntegerField(min_value=0, max_value=LARGEST_NUMBER, default=0)
    target_to = serializers.IntegerField(min_value=0, max_value=LARGEST_NUMBER, default=LARGEST_NUMBER)
    limit = serializers.IntegerField(min_value=1, max_value=MOST_POINTS, default=MOST_POINTS)
