from django.apps import AppConfig


class GoldConfig(AppConfig):
    name = "aligner_app.gold"

    def ready(self) -> None:
        from aligner_app.gold import bin, state  # noqa: F401  (they register their handlers)
