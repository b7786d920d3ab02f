"""Gives caption steps the columns that every history has."""

import django.db.models.deletion
from django.db import migrations, models

STATUSES = {"undo": "done", "redo": "undone", "none": "fixed"}


def fill(apps, schema_editor):
    steps = apps.get_model("captions", "Step").objects
    for stack, status in STATUSES.items():
        steps.filter(status=stack).update(status=status)
    steps.update(step=models.F("revision"))
    steps.filter(kind="retime").update(job_revision=models.F("revision") - 1)


class Migration(migrations.Migration):
    dependencies = [("captions", "0001_initial")]

    operations = [
        migrations.RenameField("step", "stack", "status"),
        migrations.RenameField("step", "created_at", "at"),
        migrations.AlterField("step", "kind", models.CharField(max_length=40)),
        migrations.AlterField(
            "step",
            "status",
            models.CharField(
                choices=[("done", "Done"), ("undone", "Undone"), ("dropped", "Dropped"), ("fixed", "Fixed")],
                max_length=10,
            ),
        ),
        migrations.AddField("step", "job_revision", models.PositiveIntegerField(null=True)),
        migrations.AddField("step", "step", models.PositiveIntegerField(default=0), preserve_default=False),
        migrations.CreateModel(
            name="StepReceipt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64)),
                ("digest", models.CharField(max_length=32)),
                (
                    "outcome",
                    models.CharField(
                        choices=[("accepted", "Accepted"), ("refused", "Refused"), ("stale", "Stale")],
                        max_length=10,
                    ),
                ),
                ("reason", models.TextField(blank=True)),
                (
                    "track",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="captions.track",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("track", "key", "digest"), name="one_caption_receipt")
                ]
            },
        ),
        migrations.RunPython(fill),
    ]
