"""Keeps the outcome of refused writes, and tells following edits by a column that no client can set."""

import json

import django.db.models.deletion
from django.db import migrations, models


def mark_following_edits(apps, schema_editor):
    """A client could give its own edit this label, but only an edit of links, which changes no sentence."""
    edits = apps.get_model("alignments", "Edit").objects
    labelled = edits.filter(kind="sentences-elsewhere").values_list("pk", "change")
    following = [pk for pk, change in labelled.iterator() if json.loads(bytes(change))["sentences"]]
    for start in range(0, len(following), 500):
        edits.filter(pk__in=following[start : start + 500]).update(follows=True)


class Migration(migrations.Migration):
    dependencies = [
        ("alignments", "0002_assignments"),
    ]

    operations = [
        migrations.AddField(
            model_name="edit",
            name="follows",
            field=models.BooleanField(default=False),
        ),
        migrations.CreateModel(
            name="EditReceipt",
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
                    "alignment",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="alignments.alignment",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("alignment", "key", "digest"), name="one_edit_receipt")
                ],
            },
        ),
        migrations.RunPython(mark_following_edits),
    ]
