from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import alignment_for
from aligner_app.common.authentication import user_of
from aligner_app.common.database import snapshot
from aligner_app.common.rest import validated
from aligner_app.engine.align.plot import STAGES
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.lexicons import maps
from aligner_app.lexicons.api.serializers import (
    MapInputSerializer,
    MapPointsQuery,
    MapPointsSerializer,
    MapSerializer,
)
from aligner_app.projects.access import has_role, require_role
from aligner_app.projects.models import Role


class MapView(APIView):
    @extend_schema(responses=MapSerializer)
    def get(self, request: Request, id: int) -> Response:
        with snapshot():
            alignment = alignment_for(user_of(request), id)
            state = maps.map_state(alignment)
        job = state["job"] and JobSerializer(state["job"]).data
        can_compute = has_role(vars(alignment)["role"], Role.ANNOTATOR)
        return Response(state | {"job": job, "can_compute": can_compute, "stages": STAGES})

    @extend_schema(request=MapInputSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: int) -> Response:
        user = user_of(request)
        alignment = alignment_for(user, id)
        require_role(user, alignment.bitext.project_id, Role.ANNOTATOR)
        job = maps.start_mapping(alignment, user, validated(MapInputSerializer, request.data)["settings"])
        return Response(JobSerializer(job).data, status=202)


class MapPointsView(APIView):
    @extend_schema(parameters=[MapPointsQuery], responses=MapPointsSerializer)
    def get(self, request: Request, id: int) -> Response:
        with snapshot():
            alignment = alignment_for(user_of(request), id)
            query = validated(MapPointsQuery, request.query_params)
            window = {side: (query[f"{side}_from"], query[f"{side}_to"]) for side in ("source", "target")}
            points = maps.map_points(alignment, stage=query["stage"], limit=query["limit"], **window)
        return Response({"points": points})
