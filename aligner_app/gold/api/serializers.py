"""What requests may hold, and the shapes of responses. Views build the large ones directly, for speed."""

from rest_framework import serializers

from aligner_app.alignments.api.audits import AuditSerializer
from aligner_app.alignments.api.bitexts import AlignmentSummarySerializer
from aligner_app.alignments.api.serializers import LinkSerializer
from aligner_app.common.rest import Number
from aligner_app.common.serializers import StepsSerializer
from aligner_app.jobs.serializers import JobSerializer
from aligner_app.projects.serializers import DocumentSerializer, NamedSerializer

ASSIGNMENT_STATES = "assigned, in-progress, submitted, adjudicated"
UNCHECKED = "Links that nobody has confirmed, and that no decision is awaited for"
TEXTS = "For source and target, by sentence key: its number from 1, and its text"


class PagedSerializer(serializers.Serializer):
    count = Number()
    next = serializers.CharField(allow_null=True)


class WorkSerializer(AlignmentSummarySerializer):
    """An alignment. The counts cover its sample, if it has one."""

    state = serializers.CharField(
        help_text=f"{ASSIGNMENT_STATES} or withdrawn; of a gold, adjudicating or finished; else empty"
    )
    bitext = Number()
    annotator = Number(allow_null=True)
    visible = serializers.BooleanField(help_text="Whether the user may open it")
    sampled = serializers.BooleanField()
    unaided = serializers.BooleanField()
    reopened = serializers.BooleanField()
    finished_at = serializers.DateTimeField(allow_null=True)
    job = JobSerializer(allow_null=True)


class OwnWorkSerializer(WorkSerializer):
    bitext_name = serializers.CharField()
    project = NamedSerializer()


class OwnWorkPageSerializer(PagedSerializer):
    results = OwnWorkSerializer(many=True)


class BitextProgressSerializer(NamedSerializer):
    state = serializers.CharField(help_text=f"unassigned, {ASSIGNMENT_STATES} or adjudicating")
    frozen = serializers.BooleanField()
    sample = serializers.CharField()
    alignments = WorkSerializer(many=True)


class ProgressPageSerializer(PagedSerializer):
    results = BitextProgressSerializer(many=True)
    states = serializers.DictField(child=Number(), help_text="All the project's bitexts, counted by state")


class WorkloadSerializer(NamedSerializer):
    role = serializers.CharField()
    states = serializers.DictField(child=Number())


class AssignedSerializer(serializers.Serializer):
    made = Number()
    refusals = serializers.ListField(child=serializers.CharField())


class BriefSerializer(serializers.Serializer):
    guidelines = serializers.CharField()
    parts = serializers.ListField(
        child=serializers.DictField(), allow_null=True, help_text="source and target, as [first, last] keys"
    )
    work = WorkSerializer()


class GoldSerializer(serializers.Serializer):
    id = Number()
    sources = NamedSerializer(many=True)
    links = Number(help_text="Within its sample, if it has one")
    checked = Number(help_text="Those that a person has confirmed")
    audits = AuditSerializer(many=True, help_text="Its own and its sources'")
    most_wrong = Number(
        allow_null=True, help_text="Of the unchecked links, by the latest audit, with 95% confidence"
    )
    finished = serializers.BooleanField()
    outdated = serializers.BooleanField(help_text="A source or the sample has changed since it was made")


class GoldPreviewSerializer(serializers.Serializer):
    links = Number()
    checked = Number()
    unchecked = Number(help_text=UNCHECKED)
    undecided = Number(help_text="Stretches where the sources differ")


class BitextOverviewSerializer(NamedSerializer):
    project = NamedSerializer()
    role = serializers.CharField()
    source = DocumentSerializer()  # type: ignore[assignment]
    target = DocumentSerializer()
    frozen = serializers.BooleanField()
    sample = serializers.CharField()
    gold_hidden = serializers.BooleanField(help_text="Whether independence hides the gold from this user")
    veiled = serializers.BooleanField(help_text="The older name of gold_hidden")
    alignments = WorkSerializer(many=True)
    gold = GoldSerializer(allow_null=True)


class StretchSerializer(serializers.Serializer):
    versions = serializers.ListField(child=LinkSerializer(many=True))
    before = LinkSerializer(many=True)
    after = LinkSerializer(many=True)
    shortened = serializers.BooleanField(help_text="Only its first links are given")


class DisputeSerializer(StretchSerializer):
    links = LinkSerializer(many=True, help_text="The gold's")
    decided = serializers.BooleanField()


class AdjudicationSerializer(GoldSerializer, StepsSerializer):
    revision = Number()
    unchecked = Number(help_text=UNCHECKED)
    bitext = NamedSerializer()
    project = NamedSerializer()
    can_edit = serializers.BooleanField()
    stretches = DisputeSerializer(many=True)
    texts = serializers.DictField(help_text=TEXTS)


class DecidedSerializer(StepsSerializer):
    links = LinkSerializer(many=True)


class AgreementSerializer(serializers.Serializer):
    first_links = Number()
    second_links = Number()
    shared_links = Number()
    f1 = serializers.FloatField()
    jaccard = serializers.FloatField()
    kappa = serializers.FloatField()
    checked = serializers.DictField(
        help_text="first_links, second_links, shared_links and f1 (or null) of the links that both checked"
    )
    departed = serializers.DictField(
        help_text="The same, with stretches and shared_stretches, where either differs from the machine"
    )


class ScoresSerializer(serializers.Serializer):
    strict = serializers.DictField(child=serializers.FloatField(), help_text="precision, recall, f1")
    lax = serializers.DictField(child=serializers.FloatField())
    correct = Number()
    partial = Number()  # type: ignore[assignment]
    wrong = Number()
    missed = Number()
    links = Number(help_text="Its own, on which precision rests")
    gold_links = Number(help_text="The gold's two-sided ones, on which recall rests")
    intervals = serializers.DictField(help_text="95% [low, high], by strict or lax and then by figure")


class ComparisonSerializer(PagedSerializer):
    agreement = AgreementSerializer()
    scores = ScoresSerializer()
    sampled = serializers.BooleanField()
    results = StretchSerializer(many=True, help_text="A link may have a verdict: partial, wrong or missed")
    texts = serializers.DictField(help_text=TEXTS)


class ProjectAgreementSerializer(PagedSerializer):
    overall = AgreementSerializer(allow_null=True)
    pairs = serializers.ListField(child=serializers.DictField(), help_text="names, bitexts, agreement")
    series = serializers.ListField(child=serializers.DictField(), help_text="series, kind, name")
    results = serializers.ListField(
        child=serializers.DictField(), help_text="bitext, first, second, agreement"
    )
    jobs = JobSerializer(many=True, help_text="While there is one, some figures are missing")


class ProjectEvaluationSerializer(PagedSerializer):
    gold_count = Number()
    links = Number(help_text="Of these golds")
    unchecked = Number(help_text="Links of these golds that no person has confirmed")
    table = serializers.ListField(
        child=serializers.DictField(), help_text="series, name, kind, bitexts, scores"
    )
    results = serializers.ListField(child=serializers.DictField(), help_text="bitext, first, second, scores")
    jobs = JobSerializer(many=True)


class ReleaseFileSerializer(serializers.Serializer):
    format = serializers.CharField()
    name = serializers.CharField()
    size = Number()
    sha256 = serializers.CharField()


class ReleaseSerializer(NamedSerializer):
    note = serializers.CharField()
    user = serializers.CharField()
    created_at = serializers.DateTimeField()
    withheld = serializers.BooleanField(help_text="It holds gold that this user may not see")
    summary = serializers.DictField(allow_null=True)
    files = ReleaseFileSerializer(many=True)
    job = JobSerializer(allow_null=True, help_text="Until it is ready")


class ReleasePageSerializer(PagedSerializer):
    results = ReleaseSerializer(many=True)
    gold_count = Number(help_text="Finished golds that the user may see")
    links = Number(help_text="Of these golds")
    unchecked = Number(help_text="Of those links")
    outdated = Number(help_text="Of these golds")
