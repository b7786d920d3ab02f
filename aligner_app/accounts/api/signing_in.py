from django.contrib.auth import logout
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from aligner_app.accounts import passwords
from aligner_app.accounts.api.common import LinkTokenInputSerializer, OpenView, Password, address_of, sign_in
from aligner_app.accounts.api.session import SessionSerializer, describe_session
from aligner_app.common.rest import validated


class SignInInputSerializer(serializers.Serializer):
    username = serializers.CharField(max_length=254)
    password = Password()


class ResetRequestInputSerializer(serializers.Serializer):
    account = serializers.CharField(max_length=254, help_text="A name or a mail address")


class ResetInputSerializer(LinkTokenInputSerializer):
    password = Password()


class ResetPreviewSerializer(serializers.Serializer):
    username = serializers.CharField()


class SignInView(OpenView):
    @extend_schema(request=SignInInputSerializer, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Sets the session's cookie, and a new CSRF cookie."""
        fields = validated(SignInInputSerializer, request.data)
        user = passwords.verified_user(
            fields["username"], fields["password"], address_of(request), "The name or the password is wrong."
        )
        sign_in(request, user)
        return Response(describe_session(user))


class SignOutView(OpenView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request) -> Response:
        logout(request._request)
        return Response(status=204)


class ResetRequestView(OpenView):
    @extend_schema(request=ResetRequestInputSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Mails a reset link, if there is such an account and it has a mail address."""
        passwords.mail_reset_link(
            validated(ResetRequestInputSerializer, request.data)["account"], address_of(request)
        )
        return Response(status=204)


class ResetPreviewView(OpenView):
    @extend_schema(request=LinkTokenInputSerializer, responses=ResetPreviewSerializer)
    def post(self, request: Request) -> Response:
        """Whose password a link would reset."""
        user = passwords.user_to_reset(validated(LinkTokenInputSerializer, request.data)["token"])
        return Response(ResetPreviewSerializer(user).data)


class ResetView(OpenView):
    @extend_schema(request=ResetInputSerializer, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Sets the password, ends the account's sessions and API tokens, and signs in."""
        fields = validated(ResetInputSerializer, request.data)
        user = passwords.user_to_reset(fields["token"])
        passwords.reset_password(user, fields["password"])
        sign_in(request, user)
        return Response(describe_session(user))
