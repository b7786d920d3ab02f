from django.apps import AppConfig


class AlignmentsConfig(AppConfig):
    name = "aligner_app.alignments"

    def ready(self) -> None:
        from aligner_app.alignments import handlers  # noqa: F401  (it registers them)
