from django.contrib.auth.models import User
from django.db.models import Q
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.accounts import invitations
from aligner_app.accounts.api.common import (
    LinkTokenInputSerializer,
    OpenView,
    Password,
    administrator_of,
    person_of,
    sign_in,
)
from aligner_app.accounts.models import Invitation
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import Number, validated
from aligner_app.projects.access import project_for, require_role, visible_projects
from aligner_app.projects.models import NAME_LENGTH, Project, Role
from aligner_app.projects.serializers import NamedSerializer


class InvitationQuery(serializers.Serializer):
    project = Number(required=False, help_text="Without one: accounts alone, for administrators")


class InvitationInputSerializer(InvitationQuery):
    role = serializers.ChoiceField(Role.choices, default=Role.ANNOTATOR)
    note = serializers.CharField(max_length=NAME_LENGTH, default="", allow_blank=True)
    days = Number(min_value=1, max_value=invitations.MOST_DAYS, default=invitations.DEFAULT_DAYS)


class NewcomerInputSerializer(serializers.Serializer):
    username = serializers.CharField(max_length=254)
    password = Password()
    email = serializers.CharField(max_length=254, default="", allow_blank=True)


class AcceptanceInputSerializer(LinkTokenInputSerializer):
    """For the schema: the newcomer's fields are left out by someone who is signed in."""

    username = serializers.CharField(required=False)
    password = Password(required=False)
    email = serializers.CharField(required=False)


class InvitationPreviewSerializer(serializers.Serializer):
    project = NamedSerializer(allow_null=True)
    role = serializers.CharField()
    created_by = serializers.CharField(source="created_by.username", allow_null=True)
    expires_at = serializers.DateTimeField()


class InvitationSerializer(InvitationPreviewSerializer):
    id = Number()
    note = serializers.CharField()


class NewInvitationSerializer(InvitationSerializer):
    link = serializers.CharField()


def _managed_project(request: Request, project_id: int | None) -> Project | None:
    if project_id is None:
        administrator_of(request)
        return None
    return project_for(user_of(request), project_id, Role.OWNER)


class InvitationsView(APIView):
    @extend_schema(parameters=[InvitationQuery], responses=InvitationSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Those that can still be used."""
        project = _managed_project(request, validated(InvitationQuery, request.query_params).get("project"))
        waiting = invitations.open_invitations().filter(project=project).order_by("-pk")
        return Response(InvitationSerializer(waiting, many=True).data)

    @extend_schema(request=InvitationInputSerializer, responses={201: NewInvitationSerializer})
    def post(self, request: Request) -> Response:
        """Only this answer holds the link."""
        user, fields = person_of(request), validated(InvitationInputSerializer, request.data)
        project = _managed_project(request, fields.pop("project", None))
        invitation, link = invitations.invite(user, project, **fields)
        return Response({**InvitationSerializer(invitation).data, "link": link}, status=201)


class InvitationView(APIView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        user = user_of(request)
        known = Q(project__in=visible_projects(user).values("pk"))
        if user.is_superuser:
            known |= Q(project=None)
        invitation = get_object_or_404(Invitation.objects.filter(known), pk=id)
        if invitation.project_id:
            require_role(user, invitation.project_id, Role.OWNER)
        invitations.revoke(invitation)
        return Response(status=204)


class InvitationPreviewView(OpenView):
    @extend_schema(request=LinkTokenInputSerializer, responses=InvitationPreviewSerializer)
    def post(self, request: Request) -> Response:
        """What a link offers."""
        invitation = invitations.invitation_with(validated(LinkTokenInputSerializer, request.data)["token"])
        return Response(InvitationPreviewSerializer(invitation).data)


class AcceptanceView(OpenView):
    @extend_schema(request=AcceptanceInputSerializer, responses=InvitationPreviewSerializer)
    def post(self, request: Request) -> Response:
        """Gives the role to whoever is signed in. With a `username`, makes that account and signs in."""
        invitation = invitations.invitation_with(validated(LinkTokenInputSerializer, request.data)["token"])
        if isinstance(request.user, User) and "username" not in request.data:
            invitations.accept(invitation, request.user)
        else:
            sign_in(
                request,
                invitations.accept_as_new(invitation, **validated(NewcomerInputSerializer, request.data)),
            )
        return Response(InvitationPreviewSerializer(invitation).data)
