from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.views import APIView

from aligner_app.alignments.access import alignment_for
from aligner_app.alignments.checks import check_ready
from aligner_app.alignments.loading import load_aligned
from aligner_app.config.authentication import user_of
from aligner_app.config.rest import FILE_ANSWER, download, validated
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS, write_alignment
from aligner_app.engine.formats.bundles import file_stem, zipped


class ExportQuery(serializers.Serializer):
    format = serializers.ChoiceField(list(ALIGNMENT_FORMATS), default="xces")


class ExportView(APIView):
    @extend_schema(parameters=[ExportQuery], responses=FILE_ANSWER)
    def get(self, request: Request, id: int) -> HttpResponse:
        alignment = alignment_for(user_of(request), id)
        check_ready(alignment)
        aligned, _ = load_aligned(alignment.pk)
        stem = file_stem(aligned.name)
        files = write_alignment(validated(ExportQuery, request.query_params)["format"], aligned, stem)
        return (
            download(files[0].name, files[0].content)
            if len(files) == 1
            else download(f"{stem}.zip", zipped(files))
        )
