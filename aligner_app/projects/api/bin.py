from collections.abc import Callable
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Count, Q, QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.common.authentication import user_of
from aligner_app.projects import bin as project_bin
from aligner_app.projects.serializers import NamedSerializer

BINNED: dict[str, Callable[[User], QuerySet[Any]]] = {
    "projects": project_bin.binned_projects,
    "bitexts": project_bin.binned_bitexts,
}


class BinnedProjectSerializer(NamedSerializer):
    deleted_at = serializers.DateTimeField()
    bitext_count = serializers.IntegerField()


class BinnedBitextSerializer(NamedSerializer):
    deleted_at = serializers.DateTimeField()
    project = NamedSerializer()


class BinnedPartSerializer(NamedSerializer):
    deleted_at = serializers.DateTimeField()
    bitext = NamedSerializer()


class BinSerializer(serializers.Serializer):
    projects = BinnedProjectSerializer(many=True)
    bitexts = BinnedBitextSerializer(many=True)
    alignments = BinnedPartSerializer(many=True)


class BinView(APIView):
    @extend_schema(responses=BinSerializer)
    def get(self, request: Request) -> Response:
        """What was deleted of the projects that the user owns."""
        user, bitext_count = user_of(request), Count("bitexts", filter=Q(bitexts__deleted_at=None))
        projects = project_bin.binned_projects(user).annotate(bitext_count=bitext_count)
        bitexts = project_bin.binned_bitexts(user).select_related("project")
        found = {"projects": projects.order_by("-deleted_at"), "bitexts": bitexts.order_by("-deleted_at")}
        for name, kind in project_bin.BITEXT_PARTS.items():
            found[name] = kind.binned(user).select_related("bitext").order_by("-deleted_at")
        return Response(BinSerializer(found).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        """Deletes all of it for good."""
        project_bin.empty_bin(user_of(request))
        return Response(status=204)


class BinnedView(APIView):
    kind = ""

    def item(self, item_id: int) -> project_bin.Binnable:
        return get_object_or_404(BINNED[self.kind](user_of(self.request)), pk=item_id)


class DeleteForGoodView(BinnedView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        """With its history and its stored files."""
        project_bin.delete_for_good(self.item(id))
        return Response(status=204)


class RestoreView(BinnedView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, id: int) -> Response:
        project_bin.restore(self.item(id))
        return Response(status=204)
