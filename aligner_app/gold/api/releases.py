from typing import Any

from django.contrib.auth.models import User
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import visible_alignments
from aligner_app.alignments.parts import checked_links
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import FILE_ANSWER, validated
from aligner_app.gold import releases
from aligner_app.gold.adjudication import outdated_among
from aligner_app.gold.api.paging import PageChoice, shown_by, with_next
from aligner_app.gold.api.serializers import ReleaseFileSerializer, ReleasePageSerializer, ReleaseSerializer
from aligner_app.gold.evaluation import finished_golds
from aligner_app.gold.models import Release
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.access import project_for
from aligner_app.projects.models import NAME_LENGTH, Role


class ReleaseInputSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=NAME_LENGTH)
    note = serializers.CharField(default="", allow_blank=True, max_length=10_000)
    formats = serializers.ListField(
        child=serializers.ChoiceField(releases.FORMATS), min_length=1, default=list(releases.DEFAULT_FORMATS)
    )


class ReleaseFileQuery(serializers.Serializer):
    format = serializers.ChoiceField([*releases.FORMATS, releases.SUMMARY_FORMAT], default="xces")


def _described(release: Release) -> dict[str, Any]:
    withheld = vars(release).get("withheld", False)
    files = [] if withheld else sorted(release.files.all(), key=lambda file: file.pk)
    return {
        **{name: getattr(release, name) for name in ("id", "name", "note", "created_at")},
        "user": release.user.username,
        "withheld": withheld,
        "summary": None if withheld else release.summary,
        "files": ReleaseFileSerializer(files, many=True).data,
        "job": JobSerializer(release.job).data if release.job and not release.summary else None,
    }


def _release_for(user: User, release_id: int, least: Role = Role.VIEWER) -> Release:
    project = project_for(user, get_object_or_404(Release, pk=release_id).project_id, least)
    return get_object_or_404(releases.releases_for(user, project), pk=release_id)


class ReleasesView(APIView):
    @extend_schema(parameters=[PageChoice], responses=ReleasePageSerializer)
    def get(self, request: Request, id: int) -> Response:
        user = user_of(request)
        project, query = project_for(user, id), validated(PageChoice, request.query_params)
        listed = releases.releases_for(user, project).select_related("user", "job").prefetch_related("files")
        golds = finished_golds(id).filter(pk__in=visible_alignments(user).values("pk"))
        checked, links = checked_links(golds)
        answer = {
            "count": listed.count(),
            "results": [_described(release) for release in listed[shown_by(query)]],
            "gold_count": golds.count(),
            "links": links,
            "unchecked": links - checked,
            "outdated": len(outdated_among(list(golds.only("bitext", "parts")))),
        }
        return Response(with_next(request, query, answer))

    @extend_schema(request=ReleaseInputSerializer, responses={201: ReleaseSerializer})
    def post(self, request: Request, id: int) -> Response:
        """Starts the job that freezes every finished gold of the project."""
        user = user_of(request)
        project = project_for(user, id, Role.OWNER)
        release = releases.start_release(project, user, **validated(ReleaseInputSerializer, request.data))
        return Response(_described(release), status=201)


class ReleaseView(APIView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        """Discards one that is not ready."""
        releases.discard(_release_for(user_of(request), id, Role.OWNER))
        return Response(status=204)


class ReleaseExportView(APIView):
    @extend_schema(parameters=[ReleaseFileQuery], responses=FILE_ANSWER)
    def get(self, request: Request, id: int) -> FileResponse:
        release = _release_for(user_of(request), id)
        if vars(release)["withheld"]:
            self.permission_denied(request, "This release holds gold of texts that you have not submitted.")
        file = get_object_or_404(release.files, **validated(ReleaseFileQuery, request.query_params))
        content = file.content.open("rb")
        return FileResponse(
            content, as_attachment=True, filename=file.name, content_type="application/octet-stream"
        )
