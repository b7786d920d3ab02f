"""What requests may hold."""

import re
from typing import Any

from rest_framework import serializers

from aligner_app.config.rest import LARGEST_NUMBER
from aligner_app.engine.align.plot import STAGES
from aligner_app.engine.lexicon.dictionary_files import DICTIONARY_FORMATS, MAX_ENTRY_CHARS
from aligner_app.engine.lexicon.thresholds import Thresholds
from aligner_app.lexicons.dictionaries import tidied
from aligner_app.lexicons.learning import DICTIONARY_METHODS
from aligner_app.lexicons.models import WordPair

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


class LanguagesForm(serializers.Serializer):
    source_language = serializers.CharField(max_length=40)
    target_language = serializers.CharField(max_length=40)


class EntryQuery(LanguagesForm):
    search = WordField(default="", allow_blank=True)
    state = serializers.ChoiceField(State.choices, default="", allow_blank=True)
    page = serializers.IntegerField(min_value=1, required=False)
    page_size = serializers.IntegerField(min_value=1, required=False)


class ClearingQuery(LanguagesForm):
    state = serializers.ChoiceField([State.LEARNED.value, State.IMPORTED.value])


class WordsForm(serializers.Serializer):
    target = WordField()
    source = WordField()  # type: ignore[assignment]


class EntryForm(LanguagesForm, WordsForm):
    state = serializers.ChoiceField([State.KEPT.value, State.REJECTED.value], default=State.KEPT.value)
    replaces = WordsForm(required=False, help_text="The pair that this one corrects, which is rejected")


class DictionaryFileForm(LanguagesForm):
    file = serializers.FileField(allow_empty_file=True)


class DictionaryFileQuery(LanguagesForm):
    format = serializers.ChoiceField(list(DICTIONARY_FORMATS), default="tsv")


class LearningForm(serializers.Serializer):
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


class MapForm(serializers.Serializer):
    settings = serializers.DictField(child=serializers.FloatField(), default=dict)


class MapPointsQuery(serializers.Serializer):
    stage = serializers.ChoiceField(list(STAGES), default="combined")
    source_from = serializers.IntegerField(min_value=0, max_value=LARGEST_NUMBER, default=0)
    source_to = serializers.IntegerField(min_value=0, max_value=LARGEST_NUMBER, default=LARGEST_NUMBER)
    target_from = serializers.IntegerField(min_value=0, max_value=LARGEST_NUMBER, default=0)
    target_to = serializers.IntegerField(min_value=0, max_value=LARGEST_NUMBER, default=LARGEST_NUMBER)
    limit = serializers.IntegerField(min_value=1, max_value=MOST_POINTS, default=MOST_POINTS)
