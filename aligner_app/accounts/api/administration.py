from django.contrib.auth.models import User
from django.db.models.functions import Lower
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.accounts import passwords, users
from aligner_app.accounts.api.common import administrator_of, require_team
from aligner_app.accounts.api.own_account import AccountSerializer
from aligner_app.common.rest import validated


class StandingInputSerializer(serializers.Serializer):
    is_active = serializers.BooleanField(required=False)
    is_admin = serializers.BooleanField(required=False)


class ResetLinkSerializer(serializers.Serializer):
    link = serializers.CharField()


class UsersView(APIView):
    @extend_schema(responses=AccountSerializer(many=True))
    def get(self, request: Request) -> Response:
        administrator_of(request)
        everyone = User.objects.order_by("-is_active", Lower("username"))
        return Response(AccountSerializer(everyone, many=True).data)


class UserView(APIView):
    @extend_schema(request=StandingInputSerializer, responses=AccountSerializer)
    def patch(self, request: Request, id: int) -> Response:
        """Whoever deactivates a project's last owner becomes its owner."""
        administrator, user = administrator_of(request), get_object_or_404(User, pk=id)
        users.change_standing(administrator, user, **validated(StandingInputSerializer, request.data))
        return Response(AccountSerializer(user).data)


class ResetLinkView(APIView):
    @extend_schema(request=None, responses=ResetLinkSerializer)
    def post(self, request: Request, id: int) -> Response:
        administrator_of(request)
        require_team()
        return Response({"link": passwords.reset_link(get_object_or_404(User, pk=id))})
