from rest_framework import serializers

from aligner_app.jobs.models import Job


class JobSerializer(serializers.ModelSerializer):
    class Meta:
        model = Job
        fields = [
            *("id", "kind", "title", "project", "alignment"),
            *("state", "progress", "stage", "error", "created_at"),
        ]
