from importlib import import_module

from django.apps import apps

from aligner_app.alignments.models import Alignment, Link


def test_a_gold_that_was_left_finished_with_an_undecided_stretch_is_unfinished(study):
    unfinish = import_module("aligner_app.gold.migrations.0002_undecided_golds").unfinish
    study.annotate("0,1:0,1", "0:0")
    study.make_gold()
    study.decide(0, 0)
    study.finish()
    unfinish(apps, None)
    assert Alignment.objects.get(pk=study.gold.id).finished_at
    Link.objects.filter(alignment=study.gold.id).update(confirmed=False)
    unfinish(apps, None)
    assert not Alignment.objects.get(pk=study.gold.id).finished_at
