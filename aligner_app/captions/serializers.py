"""What requests may hold, and what answers do."""

import math
from typing import Any

from rest_framework import serializers

from aligner_app.alignments.api.bitexts import ProjectChoice
from aligner_app.captions.models import Caption, Track
from aligner_app.common.rest import Number
from aligner_app.common.serializers import StepNameSerializer, StepsSerializer, WriteSerializer
from aligner_app.engine.formats.limits import MAX_SENTENCE_CHARS
from aligner_app.engine.speech.recognition import MAX_HOURS
from aligner_app.engine.speech.script import MAX_CAPTIONS
from aligner_app.engine.text.language import language_code
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.models import NAME_LENGTH
from aligner_app.projects.serializers import NamedSerializer


class Seconds(serializers.FloatField):
    def __init__(self, **options: Any) -> None:
        super().__init__(**{"min_value": 0, "max_value": (MAX_HOURS + 1) * 3600, **options})

    def to_internal_value(self, data: Any) -> float:
        if math.isnan(seconds := super().to_internal_value(data)):
            self.fail("invalid")
        return seconds


class CaptionUploadInputSerializer(ProjectChoice):
    text = serializers.FileField(allow_empty_file=True, help_text="Plain text, or subtitles.")
    media = serializers.FileField(allow_empty_file=True, required=False, help_text="Audio or video.")
    transcript = serializers.FileField(
        allow_empty_file=True, required=False, help_text="Whisper JSON or CTM."
    )
    language = serializers.CharField(max_length=40, default="", allow_blank=True)
    encoding = serializers.CharField(max_length=40, default="", allow_blank=True)
    splitting = serializers.ChoiceField(["auto", "sentences", "lines"], default="auto")
    sound_track = Number(min_value=1, max_value=1000, required=False)

    def validate_language(self, word: str) -> str | None:
        if word and not language_code(word):
            raise serializers.ValidationError("This names no language. Give a code such as en or ja.")
        return language_code(word)


class CaptionNameInputSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=NAME_LENGTH)


class CaptionSinceQuery(serializers.Serializer):
    since = Number(default=0, help_text="List only the captions that changed after this revision.")


class CaptionWriteInputSerializer(WriteSerializer):
    pass


class CaptionTurnInputSerializer(WriteSerializer, StepNameSerializer):
    pass


class CaptionEditInputSerializer(CaptionWriteInputSerializer):
    position = Number(max_value=MAX_CAPTIONS)
    start = Seconds(required=False)
    end = Seconds(required=False)
    pinned = serializers.BooleanField(required=False)
    text = serializers.CharField(max_length=MAX_SENTENCE_CHARS, required=False)


class CaptionExportQuery(serializers.Serializer):
    format = serializers.ChoiceField(["srt", "vtt"], default="srt")
    unspoken = serializers.ChoiceField(["keep", "drop"], default="keep")


class CaptionTranslationInputSerializer(serializers.Serializer):
    translation = serializers.FileField(allow_empty_file=True)


class CaptionSupportSerializer(serializers.Serializer):
    missing = serializers.CharField(
        allow_null=True, help_text="How to install the speech extra, if it is absent."
    )
    max_media_bytes = Number()


class CaptionSerializer(serializers.ModelSerializer):
    class Meta:
        model = Caption
        fields = ["position", "text", "start", "end", "confidence", "unspoken", "pinned"]


class CaptionTrackSerializer(serializers.ModelSerializer):
    """Of a track from `access.visible_tracks`."""

    project = NamedSerializer()
    role = serializers.CharField()
    ready = serializers.BooleanField()
    has_sound = serializers.BooleanField()
    job = JobSerializer(allow_null=True)

    class Meta:
        model = Track
        fields = [
            *("id", "name", "project", "role", "language", "caption_count", "notes"),
            *("ready", "revision", "duration", "has_sound", "job"),
        ]


class CaptionChangesSerializer(StepsSerializer):
    track = CaptionTrackSerializer()
    captions = CaptionSerializer(many=True)
