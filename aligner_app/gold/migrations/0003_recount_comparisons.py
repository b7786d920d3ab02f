"""Comparisons now hold more counts. They are a cache, so they are dropped and counted again on demand."""

from django.db import migrations


def forget(apps, schema_editor):
    apps.get_model("gold", "Comparison").objects.all().delete()


class Migration(migrations.Migration):
    dependencies = [("gold", "0002_undecided_golds")]

    operations = [migrations.RunPython(forget)]
