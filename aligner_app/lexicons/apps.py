from django.apps import AppConfig


class LexiconsConfig(AppConfig):
    name = "aligner_app.lexicons"

    def ready(self) -> None:
        from aligner_app.alignments.evidence import use_dictionary
        from aligner_app.lexicons.dictionaries import entries_for

        use_dictionary(entries_for)
