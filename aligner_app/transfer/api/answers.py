"""What answers hold."""

from rest_framework import serializers

from aligner_app.config.rest import Number
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.serializers import NamedSerializer
from aligner_app.transfer.importing.progress import STATUSES
from aligner_app.transfer.models import Export, Import, Item, StagedFile


class IsStored(serializers.BooleanField):
    def get_attribute(self, instance: StagedFile | Export) -> bool:
        return bool(instance.content)


class ImportSerializer(serializers.ModelSerializer):
    """Of an import that went through `progress.add_counts`."""

    project = NamedSerializer(allow_null=True)
    job = JobSerializer(allow_null=True)
    counts = serializers.DictField(child=Number(), help_text=f"Items by status: {', '.join(STATUSES)}")

    class Meta:
        model = Import
        fields = [
            *("id", "name", "state", "version", "project", "job"),
            *("counts", "languages", "source_language", "recipe"),
        ]


class StagedFileSerializer(serializers.ModelSerializer):
    present = IsStored(help_text="It is still on the server")

    class Meta:
        model = StagedFile
        fields = ["id", "name", "size", "language", "options", "reason", "present"]


class ItemSerializer(serializers.ModelSerializer):
    """Of an item from `progress.items_of`."""

    status = serializers.ChoiceField(STATUSES)
    files = StagedFileSerializer(many=True)
    job = JobSerializer(allow_null=True)

    class Meta:
        model = Item
        fields = [
            *("id", "name", "format", "files", "swapped", "languages"),
            *("status", "error", "notes", "alignment", "job"),
        ]


class DocumentPreviewSerializer(serializers.Serializer):
    error = serializers.CharField(allow_blank=True)
    asks_frame_rate = serializers.BooleanField()
    alike = Number(help_text="Files of the same ending and language, this one included")
    document = serializers.DictField(
        allow_null=True,
        help_text="format, encoding, language, splitting, has_cues, frame_rate, timed, sentence_count, "
        "the first sentences, aside_counts, asides, notes",
    )


class AlignmentPreviewSerializer(serializers.Serializer):
    error = serializers.CharField(allow_blank=True)
    bitext = serializers.DictField(
        allow_null=True,
        help_text="name, source, target, link_count, confirmed_count, anchor_count, the first rows, notes, "
        "and the number of others in the file",
    )


class ChoicesSerializer(serializers.Serializer):
    document_formats = serializers.DictField(child=serializers.CharField(), help_text="Labels by name")
    alignment_formats = serializers.DictField(child=serializers.CharField())
    languages = serializers.ListField(child=serializers.CharField())
    max_file_bytes = Number()
    max_import_bytes = Number()
    max_files = Number()


class ImportedAlignmentSerializer(NamedSerializer):
    link_count = Number()
    confirmed_count = Number()
    notes = serializers.ListField(child=serializers.DictField(), help_text="message, line")


class ExportSerializer(serializers.ModelSerializer):
    ready = IsStored()
    job = JobSerializer(allow_null=True)

    class Meta:
        model = Export
        fields = ["id", "name", "size", "ready", "by_mail", "choices", "notes", "job", "created_at"]
