from django.db.models.functions import Lower
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.common.authentication import user_of
from aligner_app.common.rest import Number, validated
from aligner_app.common.usernames import user_named
from aligner_app.engine.errors import Refused
from aligner_app.projects import members
from aligner_app.projects.access import project_for
from aligner_app.projects.models import Membership, Role


class RoleInputSerializer(serializers.Serializer):
    role = serializers.ChoiceField(Role.choices)


class NewMemberInputSerializer(RoleInputSerializer):
    username = serializers.CharField(max_length=254)


class MemberSerializer(serializers.Serializer):
    id = Number(source="user_id", help_text="The user's")
    username = serializers.CharField(source="user.username")
    role = serializers.CharField()
    is_active = serializers.BooleanField(source="user.is_active")


class MembersView(APIView):
    @extend_schema(responses=MemberSerializer(many=True))
    def get(self, request: Request, id: int) -> Response:
        memberships = project_for(user_of(request), id).memberships.select_related("user")
        return Response(MemberSerializer(memberships.order_by(Lower("user__username")), many=True).data)

    @extend_schema(request=NewMemberInputSerializer, responses={201: MemberSerializer})
    def post(self, request: Request, id: int) -> Response:
        """Adds someone who has an account."""
        project = project_for(user_of(request), id, Role.OWNER)
        fields = validated(NewMemberInputSerializer, request.data)
        user = user_named(fields["username"])
        if not user or not user.is_active:
            raise Refused(f"No active account is named {fields['username']}. Send an invitation instead.")
        return Response(MemberSerializer(members.add_member(project, user, fields["role"])).data, status=201)


class MemberView(APIView):
    @extend_schema(request=RoleInputSerializer, responses=MemberSerializer)
    def put(self, request: Request, id: int, user_id: int) -> Response:
        membership = self._membership(id, user_id, Role.OWNER)
        members.change_role(membership, validated(RoleInputSerializer, request.data)["role"])
        return Response(MemberSerializer(membership).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int, user_id: int) -> Response:
        """Owners remove anyone, and anyone may leave."""
        least = Role.VIEWER if user_id == user_of(request).pk else Role.OWNER
        members.remove_member(self._membership(id, user_id, least))
        return Response(status=204)

    def _membership(self, project_id: int, user_id: int, least: Role) -> Membership:
        project = project_for(user_of(self.request), project_id, least)
        return get_object_or_404(project.memberships.select_related("user"), user__pk=user_id)
