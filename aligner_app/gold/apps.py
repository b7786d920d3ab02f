from django.apps import AppConfig
from django.db.models.signals import pre_save


class GoldConfig(AppConfig):
    name = "aligner_app.gold"

    def ready(self) -> None:
        from aligner_app.gold.unaided import divert_job

        pre_save.connect(divert_job, sender="jobs.Job")
