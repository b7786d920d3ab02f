"""What requests may hold."""

from typing import Any

from rest_framework import serializers

from aligner_app.config.rest import Amount, Number
from aligner_app.engine.align.methods import METHODS
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS
from aligner_app.engine.formats.documents import DOCUMENT_FORMATS
from aligner_app.engine.formats.limits import MAX_ARCHIVE_ENTRIES
from aligner_app.engine.text.language import language_code
from aligner_app.projects.models import NAME_LENGTH
from aligner_app.projects.uploads import check_upload_size
from aligner_app.transfer.exporting.files import BEST, WHICH
from aligner_app.transfer.importing.progress import STATUSES
from aligner_app.transfer.importing.staging import Dropped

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


class MoreFilesForm(serializers.Serializer):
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


class NewImportForm(MoreFilesForm):
    files = _files(allow_empty=False)
    project = Number(required=False)


class ReplacementForm(serializers.Serializer):
    file = serializers.FileField(allow_empty_file=True, validators=[check_upload_size])


class ImportQuery(serializers.Serializer):
    project = Number(required=False)


class SourceLanguageForm(serializers.Serializer):
    source_language = Language()


class ReadOptionsForm(serializers.Serializer):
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


class NewItemForm(serializers.Serializer):
    files = _ids(help_text="Source and target, or an alignment file and then those that it needs")
    format = serializers.ChoiceField(READABLE, required=False, allow_blank=True, help_text="Blank: a pair")
    name = serializers.CharField(max_length=NAME_LENGTH, required=False, allow_blank=True)


class ItemForm(NewItemForm):
    files = _ids(required=False)
    swapped = serializers.BooleanField(required=False, help_text="An alignment's source and target")
    languages = serializers.ListField(
        child=Language(allow_blank=True), min_length=2, max_length=2, required=False
    )


class StartForm(serializers.Serializer):
    method = serializers.ChoiceField(list(METHODS), required=False)
    embeddings = serializers.CharField(max_length=200, required=False, allow_blank=True)
    items = _ids(required=False, help_text="Only these")

    def validate_embeddings(self, name: str) -> str:
        from aligner_app.engine.align.embeddings import installed_embeddings

        if name and name not in installed_embeddings():
            raise serializers.ValidationError("They are not installed on this server.")
        return name


class OntoBitextForm(serializers.Serializer):
    files = _files(allow_empty=False)
    name = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)
    format = serializers.ChoiceField(READABLE, default=None)
    encoding = Encoding(default=None)


class ExportForm(serializers.Serializer):
    format = serializers.ChoiceField(list(ALIGNMENT_FORMATS), default="xces")
    confirmed_only = serializers.BooleanField(default=False)
    two_sided_only = serializers.BooleanField(default=False)
    least_confidence = Amount(min_value=0, max_value=1, default=0.0)
    gzip = serializers.BooleanField(default=None, allow_null=True, help_text="Default: only a project's XCES")
    whole = serializers.BooleanField(default=False, help_text="Also the unchecked links outside a sample")


class ProjectExportForm(ExportForm):
    which = serializers.ChoiceField(WHICH, default=BEST, help_text="Of each bitext's alignments")
    by_mail = serializers.BooleanField(default=False)
