from rest_framework import serializers

from aligner_app.config.rest import Number
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.models import NAME_LENGTH, Bitext, Document, Project


class NamedSerializer(serializers.Serializer):
    id = Number()
    name = serializers.CharField()


class NameForm(serializers.Serializer):
    name = serializers.CharField(max_length=NAME_LENGTH)


class SearchQuery(serializers.Serializer):
    search = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)


class ProjectSerializer(serializers.ModelSerializer):
    role = serializers.CharField(read_only=True)
    bitext_count = serializers.IntegerField(read_only=True)

    class Meta:
        model = Project
        fields = ["id", "name", "role", "bitext_count"]


class DocumentSerializer(serializers.ModelSerializer):
    class Meta:
        model = Document
        fields = ["id", "name", "language", "encoding", "format", "timed", "sentence_count", "notes"]


class AlignmentSummarySerializer(NamedSerializer):
    kind = serializers.CharField()
    ready = serializers.BooleanField()
    link_count = Number()
    confirmed_count = Number()


class BitextSerializer(serializers.ModelSerializer):
    """Of a bitext that went through `listing.add_summaries`."""

    source = DocumentSerializer(read_only=True)  # type: ignore[assignment]
    target = DocumentSerializer(read_only=True)
    alignment = AlignmentSummarySerializer(read_only=True, allow_null=True)
    job = JobSerializer(read_only=True, allow_null=True)
    role = serializers.CharField(read_only=True, help_text="The user's, in its project")
    project_name = serializers.CharField(read_only=True)

    class Meta:
        model = Bitext
        fields = ["id", "name", "project", "project_name", "role", "source", "target", "alignment", "job"]
        read_only_fields = ["project"]


class SentenceSerializer(serializers.Serializer):
    key = Number()
    id = serializers.CharField()
    text = serializers.CharField()
    original = serializers.CharField(allow_null=True)
    paragraph = Number()
    start = serializers.FloatField(allow_null=True)
    end = serializers.FloatField(allow_null=True)


class SentencePageSerializer(serializers.Serializer):
    sentences = SentenceSerializer(many=True)
    next = Number(allow_null=True)


class AsideSerializer(SentenceSerializer):
    kind = serializers.CharField()
