import json

from django.http import FileResponse, HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import alignment_for
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import FILE_ANSWER, download, streamed_download, validated
from aligner_app.projects.access import project_for
from aligner_app.transfer.access import export_for, own_exports
from aligner_app.transfer.api.serializers import (
    ExportInputSerializer,
    ExportSerializer,
    ProjectExportInputSerializer,
)
from aligner_app.transfer.exporting import running
from aligner_app.transfer.exporting.files import Choices, alignment_file

NOTES_HEADER = "X-Anchorline-Notes"
LISTED_EXPORTS = 5


class AlignmentExportView(APIView):
    @extend_schema(parameters=[ExportInputSerializer], responses=FILE_ANSWER)
    def get(self, request: Request, id: int) -> HttpResponse:
        """The header X-Anchorline-Notes is a JSON list of what the format could not hold."""
        alignment = alignment_for(user_of(request), id)
        file = alignment_file(alignment, Choices(**validated(ExportInputSerializer, request.query_params)))
        response = download(file.name, file.content)
        response[NOTES_HEADER] = json.dumps(file.notes)
        return response


class AlignmentMailView(APIView):
    @extend_schema(request=ExportInputSerializer, responses={201: ExportSerializer})
    def post(self, request: Request, id: int) -> Response:
        """Starts a job that sends the export to the user's own address."""
        user = user_of(request)
        alignment = alignment_for(user, id)
        export = running.mail_alignment(
            user, alignment, Choices(**validated(ExportInputSerializer, request.data))
        )
        return Response(ExportSerializer(export).data, status=201)


class ProjectExportsView(APIView):
    @extend_schema(responses=ExportSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        """The user's latest exports of the whole project."""
        user = user_of(request)
        exports = own_exports(user).filter(project=project_for(user, id), alignment=None)
        latest = exports.select_related("job").order_by("-pk")[:LISTED_EXPORTS]
        return Response(ExportSerializer(latest, many=True).data)

    @extend_schema(request=ProjectExportInputSerializer, responses={201: ExportSerializer})
    def post(self, request: Request, id: int) -> Response:
        """A small export is `ready` in the answer; a large or mailed one has a job."""
        user = user_of(request)
        project, fields = project_for(user, id), validated(ProjectExportInputSerializer, request.data)
        by_mail = fields.pop("by_mail")
        export = running.export_project(user, project, Choices(**fields), by_mail)
        return Response(ExportSerializer(export).data, status=201)


class ExportView(APIView):
    @extend_schema(responses=ExportSerializer)
    def get(self, request: Request, id: int) -> Response:
        return Response(ExportSerializer(export_for(user_of(request), id)).data)


class ExportFileView(APIView):
    @extend_schema(responses=FILE_ANSWER)
    def get(self, request: Request, id: int) -> FileResponse:
        export = export_for(user_of(request), id)
        return streamed_download(export.name, running.fetched(export))
