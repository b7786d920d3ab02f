from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from aligner_app.alignments.access import bitexts_with_hidden_gold, visible_alignments
from aligner_app.alignments.models import Alignment
from aligner_app.common.authentication import user_of
from aligner_app.common.rest import Number, validated
from aligner_app.engine.formats.limits import MAX_SENTENCES
from aligner_app.gold import assignments, progress, samples
from aligner_app.gold.api.adjudication import gold_json
from aligner_app.gold.api.serializers import BitextOverviewSerializer
from aligner_app.projects.access import bitext_for, project_for
from aligner_app.projects.models import Role
from aligner_app.projects.serializers import DocumentSerializer, NamedSerializer


class SampleInputSerializer(serializers.Serializer):
    draw = serializers.ChoiceField(samples.DRAWS)
    size = Number(min_value=1, max_value=MAX_SENTENCES, default=20, help_text="Source sentences in a part")
    count = Number(min_value=1, max_value=1000, default=3, help_text="Of random parts")
    seed = Number(default=1)


class FrozenInputSerializer(serializers.Serializer):
    frozen = serializers.BooleanField()


class OverviewView(APIView):
    @extend_schema(responses=BitextOverviewSerializer)
    def get(self, request: Request, id: int) -> Response:
        """The bitext with every alignment that the user may see. An owner also gets the state of all work."""
        user = user_of(request)
        bitext = bitext_for(user, id)
        project = project_for(user, bitext.project_id)
        role, seen = vars(project)["role"], visible_alignments(user).filter(bitext=bitext)
        listed = bitext.alignments.filter(pk__in=seen.values("pk"))
        if role == Role.OWNER:
            listed |= bitext.alignments.exclude(annotator=None)
        gold, sample = seen.filter(kind=Alignment.Kind.GOLD).first(), samples.sample_of(bitext.pk)
        is_hidden = bitexts_with_hidden_gold(user, project.pk, role).filter(pk=bitext.pk).exists()
        return Response(
            {
                **NamedSerializer(bitext).data,
                "project": NamedSerializer(project).data,
                "role": role,
                "source": DocumentSerializer(bitext.source).data,
                "target": DocumentSerializer(bitext.target).data,
                "frozen": bitext.frozen,
                "sample": sample.description if sample else "",
                "gold_hidden": is_hidden,
                "veiled": is_hidden,
                "alignments": progress.described(listed.order_by("pk"), user),
                "gold": gold_json(gold, user) if gold else None,
            }
        )


class FrozenView(APIView):
    @extend_schema(request=FrozenInputSerializer, responses={204: None})
    def put(self, request: Request, id: int) -> Response:
        """Forbids changes to the sentences, or allows them again."""
        bitext = bitext_for(user_of(request), id, Role.OWNER)
        assignments.set_frozen(bitext, **validated(FrozenInputSerializer, request.data))
        return Response(status=204)


class SampleView(APIView):
    @extend_schema(request=SampleInputSerializer, responses={204: None})
    def put(self, request: Request, id: int) -> Response:
        """Limits the work on the bitext to sample parts."""
        bitext = bitext_for(user_of(request), id, Role.OWNER)
        samples.set_sample(bitext, samples.Recipe(**validated(SampleInputSerializer, request.data)))
        return Response(status=204)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: int) -> Response:
        samples.set_sample(bitext_for(user_of(request), id, Role.OWNER), None)
        return Response(status=204)
