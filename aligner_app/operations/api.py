from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.operations.health import health


class HealthSerializer(serializers.Serializer):
    database = serializers.BooleanField()
    broker = serializers.BooleanField()


class HealthView(APIView):
    authentication_classes = []  # which would need the database
    permission_classes = [AllowAny]

    @extend_schema(responses={200: HealthSerializer, 503: HealthSerializer})
    def get(self, request: Request) -> Response:
        parts = health()
        return Response(parts, status=200 if all(parts.values()) else 503)
