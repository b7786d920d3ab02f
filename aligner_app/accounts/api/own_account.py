from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.models import User
from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.accounts import passwords, tokens, users
from aligner_app.accounts.api.common import Password, address_of, person_of, require_team
from aligner_app.accounts.models import ApiToken
from aligner_app.common.authentication import is_team, user_of
from aligner_app.common.rest import validated


class AccountSerializer(serializers.ModelSerializer):
    is_admin = serializers.BooleanField(source="is_superuser")

    class Meta:
        model = User
        fields = ["id", "username", "email", "is_admin", "is_active", "last_login"]


class EmailInputSerializer(serializers.Serializer):
    email = serializers.EmailField(max_length=254, allow_blank=True)
    password = Password(default="", allow_blank=True, help_text="Needed in a team")


class PasswordInputSerializer(serializers.Serializer):
    password = Password()
    new_password = Password()


class ApiTokenSerializer(serializers.ModelSerializer):
    class Meta:
        model = ApiToken
        fields = ["id", "name", "created_at", "last_used_at"]
        read_only_fields = ["created_at", "last_used_at"]


class NewApiTokenSerializer(ApiTokenSerializer):
    token = serializers.CharField()

    class Meta(ApiTokenSerializer.Meta):
        fields = [*ApiTokenSerializer.Meta.fields, "token"]


def _confirm(request: Request, password: str) -> None:
    name = user_of(request).username
    passwords.verified_user(name, password, address_of(request), "Your present password is wrong.")


class AccountView(APIView):
    @extend_schema(responses=AccountSerializer)
    def get(self, request: Request) -> Response:
        return Response(AccountSerializer(user_of(request)).data)


class EmailView(APIView):
    @extend_schema(request=EmailInputSerializer, responses=AccountSerializer)
    def put(self, request: Request) -> Response:
        """Reset links go to this address, so changing it takes the password."""
        user, fields = person_of(request), validated(EmailInputSerializer, request.data)
        if is_team():
            _confirm(request, fields["password"])
        users.set_email(user, fields["email"])
        return Response(AccountSerializer(user).data)


class PasswordView(APIView):
    @extend_schema(request=PasswordInputSerializer, responses={204: None})
    def put(self, request: Request) -> Response:
        """Ends the account's other sessions."""
        require_team()
        user, fields = person_of(request), validated(PasswordInputSerializer, request.data)
        _confirm(request, fields["password"])
        passwords.change_password(user, fields["new_password"])
        update_session_auth_hash(request._request, user)
        return Response(status=204)


class ApiTokensView(APIView):
    @extend_schema(responses=ApiTokenSerializer(many=True))
    def get(self, request: Request) -> Response:
        return Response(ApiTokenSerializer(user_of(request).api_tokens.order_by("-pk"), many=True).data)

    @extend_schema(request=ApiTokenSerializer, responses={201: NewApiTokenSerializer})
    def post(self, request: Request) -> Response:
        """Only this answer holds the token."""
        row, token = tokens.create_token(person_of(request), **validated(ApiTokenSerializer, request.data))
        return Response({**ApiTokenSerializer(row).data, "token": token}, status=201)


class ApiTokenView(APIView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        if not tokens.revoke_token(user_of(request), id):
            raise Http404
        return Response(status=204)
