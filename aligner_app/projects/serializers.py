from rest_framework import serializers

from aligner_app.common.rest import Number
from aligner_app.projects.models import NAME_LENGTH, Document, Project


class NamedSerializer(serializers.Serializer):
    id = Number()
    name = serializers.CharField()


class NameInputSerializer(serializers.Serializer):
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
