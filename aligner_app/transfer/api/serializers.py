"""What requests may hold, and the shapes of responses. Views build the large ones directly, for speed."""

from typing import Any

from rest_framework import serializers

from aligner_app.common.rest import Amount, Number
from aligner_app.engine.align.methods import METHODS
from aligner_app.engine.errors import Refused
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS
from aligner_app.engine.formats.documents import DOCUMENT_FORMATS
from aligner_app.engine.formats.limits import MAX_ARCHIVE_ENTRIES
from aligner_app.engine.text.language import language_code
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.models import NAME_LENGTH
from aligner_app.projects.serializers import NamedSerializer
from aligner_app.projects.uploads import check_upload_size
from aligner_app.transfer.exporting.files import BEST, WHICH
from aligner_app.transfer.importing.progress import STATUSES
from aligner_app.transfer.importing.staging import Dropped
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


READABLE = [name for name, format in ALIGNMENT_FORMATS.items() if format.can_read]


class Language(serializers.RegexField):
    def __init__(self, **options: Any) -> None:
        super().__init__(r"^[A-Za-z]{2,20}([-_][A-Za-z0-9]{2,8}){0,2}$", max_length=40, **options)

    def to_internal_value(self, data: Any) -> str:
        word = super().to_internal_value(data)
        return language_code(word) or word


class Encoding(serializers.RegexField):
    def __init__(self, **options: Any) -> None:
        super().__init__(r"^[A-Za-z0-9][A-Za-z0-9 ._:-]*$", max_length=40, **options)


def _files(**options: Any) -> serializers.ListField:
    file = serializers.FileField(allow_empty_file=True, validators=[check_upload_size])
    return serializers.ListField(child=file, **options)


class MoreFilesInputSerializer(serializers.Serializer):
    files = _files(default=list)
    paths = serializers.ListField(
        child=serializers.CharField(max_length=4000), default=list, help_text="The files' relative paths"
    )
    more = serializers.BooleanField(default=False, help_text="Further requests follow, so do not sort yet")

    def validate(self, fields: dict[str, Any]) -> dict[str, Any]:
        paths = fields["paths"] or [file.name for file in fields["files"]]
        if len(paths) != len(fields["files"]):
            raise serializers.ValidationError("Give one path for each file.")
        return fields | {"files": list(map(Dropped, paths, fields["files"]))}


class NewImportInputSerializer(MoreFilesInputSerializer):
    files = _files(allow_empty=False)
    project = Number(required=False)


class ReplacementInputSerializer(serializers.Serializer):
    file = serializers.FileField(allow_empty_file=True, validators=[check_upload_size])


class ImportQuery(serializers.Serializer):
    project = Number(required=False)


class SourceLanguageInputSerializer(serializers.Serializer):
    source_language = Language()


class ReadOptionsInputSerializer(serializers.Serializer):
    """Null goes back to what is detected."""

    format = serializers.ChoiceField(list(DOCUMENT_FORMATS), required=False, allow_null=True)
    encoding = Encoding(required=False, allow_null=True)
    language = Language(required=False, allow_null=True)
    splitting = serializers.ChoiceField(["sentences", "lines"], required=False, allow_null=True)
    clean = serializers.BooleanField(required=False, allow_null=True)
    frame_rate = Amount(min_value=1, max_value=1000, required=False, allow_null=True)
    for_alike = serializers.BooleanField(default=False, help_text="Also in files of this ending and language")


class ItemQuery(serializers.Serializer):
    status = serializers.ChoiceField(STATUSES, required=False)


def _ids(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=Number(), allow_empty=False, max_length=MAX_ARCHIVE_ENTRIES, **options)


class NewItemInputSerializer(serializers.Serializer):
    files = _ids(help_text="Source and target, or an alignment file and then those that it needs")
    format = serializers.ChoiceField(READABLE, required=False, allow_blank=True, help_text="Blank: a pair")
    name = serializers.CharField(max_length=NAME_LENGTH, required=False, allow_blank=True)


class ItemInputSerializer(NewItemInputSerializer):
    files = _ids(required=False)
    swapped = serializers.BooleanField(required=False, help_text="An alignment's source and target")
    languages = serializers.ListField(
        child=Language(allow_blank=True), min_length=2, max_length=2, required=False
    )


class StartInputSerializer(serializers.Serializer):
    method = serializers.ChoiceField(list(METHODS), required=False)
    embeddings = serializers.CharField(max_length=200, required=False, allow_blank=True)
    items = _ids(required=False, help_text="Only these")

    def validate_embeddings(self, name: str) -> str:
        from aligner_app.engine.align.embeddings.models import check_offered

        try:
            if name:
                check_offered(name)
        except Refused as refusal:
            raise serializers.ValidationError(str(refusal)) from refusal
        return name


class OntoBitextInputSerializer(serializers.Serializer):
    files = _files(allow_empty=False)
    name = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)
    format = serializers.ChoiceField(READABLE, default=None)
    encoding = Encoding(default=None)


class ExportInputSerializer(serializers.Serializer):
    format = serializers.ChoiceField(list(ALIGNMENT_FORMATS), default="xces")
    confirmed_only = serializers.BooleanField(default=False)
    two_sided_only = serializers.BooleanField(default=False)
    least_confidence = Amount(min_value=0, max_value=1, default=0.0)
    gzip = serializers.BooleanField(default=None, allow_null=True, help_text="Default: only a project's XCES")
    whole = serializers.BooleanField(default=False, help_text="Also the unchecked links outside a sample")


class ProjectExportInputSerializer(ExportInputSerializer):
    which = serializers.ChoiceField(WHICH, default=BEST, help_text="Of each bitext's alignments")
    by_mail = serializers.BooleanField(default=False)
