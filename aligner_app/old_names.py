"""Keeps the names of released versions importable, each with a DeprecationWarning.

When you move or rename a module, function or class, add its row here. Paths start in `aligner_app`, unless
they start with `anchorline`.
"""

import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any, cast

# An old module, and the present one.
MODULES = {
    "accounts.links": "accounts.public_urls",
    "accounts.names": "common.usernames",
    "alignments.api.answers": "alignments.api.serializers",
    "alignments.api.forms": "alignments.api.serializers",
    "alignments.api.reading": "alignments.api.views",
    "alignments.api.writing": "alignments.api.edit_views",
    "alignments.links": "alignments.link_rows",
    "cli.alignment_input": "anchorline.alignment_files",
    "cli.alignment_output": "anchorline.saving",
    "cli.comparing": "anchorline.comparing",
    "cli.reading": "cli.options",
    "config.authentication": "common.authentication",
    "config.compiled": "common.compiled",
    "config.database": "common.database",
    "config.failures": "common.errors",
    "config.rest": "common.rest",
    "config.session": "accounts.api.session",
    "engine.align.auto.calls": "engine.align.auto.aligner",
    "engine.align.auto.habits": "engine.align.auto.statistics",
    "engine.align.auto.meaning": "engine.align.auto.similarity",
    "engine.align.auto.route": "engine.align.auto.rough_path",
    "engine.align.auto.route_search": "engine.align.auto.rough_search",
    "engine.align.auto.scene": "engine.align.auto.block",
    "engine.align.auto.study": "engine.align.auto.estimates",
    "engine.align.auto.survey": "engine.align.auto.candidates",
    "engine.align.auto.verdict": "engine.align.auto.diagnostics",
    "engine.align.chains": "engine.bitext.chains",
    "engine.align.paths.band": "engine.align.paths.band_search",
    "engine.formats.exchange.beads": "engine.formats.alignment_formats.beads",
    "engine.formats.exchange.bilingual_srt": "engine.formats.alignment_formats.bilingual_srt",
    "engine.formats.exchange.bilingual_vtt": "engine.formats.alignment_formats.bilingual_vtt",
    "engine.formats.exchange.carrying": "engine.formats.alignments.projection",
    "engine.formats.exchange.csv_table": "engine.formats.alignment_formats.csv_table",
    "engine.formats.exchange.heap": "engine.formats.exchange.file_set",
    "engine.formats.exchange.intertext": "engine.formats.alignment_formats.intertext",
    "engine.formats.exchange.ladder": "engine.formats.alignment_formats.ladder",
    "engine.formats.exchange.moses": "engine.formats.alignment_formats.moses",
    "engine.formats.exchange.reading": "engine.formats.alignments.read",
    "engine.formats.exchange.retimed": "engine.formats.alignment_formats.retimed",
    "engine.formats.exchange.sorting": "engine.formats.alignments.detection",
    "engine.formats.exchange.table": "engine.formats.alignments.table",
    "engine.formats.exchange.tmx": "engine.formats.alignment_formats.tmx",
    "engine.formats.exchange.tsv": "engine.formats.alignment_formats.tsv",
    "engine.formats.exchange.web_page": "engine.formats.alignment_formats.side_by_side",
    "engine.formats.exchange.writing": "engine.formats.alignments.write",
    "engine.formats.exchange.xces": "engine.formats.alignment_formats.xces",
    "engine.formats.exchange.xces_links": "engine.formats.alignment_formats.xces_links",
    "engine.formats.exchange.xces_writing": "engine.formats.alignment_formats.xces_writing",
    "engine.formats.exchange.xlsx": "engine.formats.alignment_formats.xlsx",
    "engine.formats.readers.web_page": "engine.formats.readers.html_page",
    "engine.lexicon.partners": "engine.lexicon.translations",
    "engine.speech.band": "engine.speech.search_limits",
    "engine.sync.time_map": "engine.bitext.time_map",
    "engine.text.habits": "engine.text.conventions",
    "gold.api.answers": "gold.api.serializers",
    "lexicons.api.answers": "lexicons.api.serializers",
    "lexicons.api.forms": "lexicons.api.serializers",
    "projects.api.bitexts": "alignments.api.bitexts",
    "projects.listing": "alignments.listing",
    "transfer.api.answers": "transfer.api.serializers",
    "transfer.api.forms": "transfer.api.serializers",
    "transfer.importing.reading": "transfer.importing.staged_files",
    "transfer.importing.sorting": "transfer.importing.pairing",
}

# By present module: an old name, and its present name there or "module:name" elsewhere.
NAMES = {
    "accounts.api.administration": {"StandingForm": "StandingInputSerializer"},
    "accounts.api.common": {"LinkTokenForm": "LinkTokenInputSerializer"},
    "accounts.api.inviting": {
        "InvitationForm": "InvitationInputSerializer",
        "NewcomerForm": "NewcomerInputSerializer",
        "AcceptanceForm": "AcceptanceInputSerializer",
    },
    "accounts.api.own_account": {
        "EmailForm": "EmailInputSerializer",
        "PasswordForm": "PasswordInputSerializer",
    },
    "accounts.api.signing_in": {
        "SignInForm": "SignInInputSerializer",
        "ResetRequestForm": "ResetRequestInputSerializer",
        "ResetForm": "ResetInputSerializer",
    },
    "alignments.access": {"veiled_bitexts": "bitexts_with_hidden_gold"},
    "alignments.api.bitexts": {"UploadForm": "UploadInputSerializer"},
    "alignments.api.serializers": {
        "WriteForm": "WriteInputSerializer",
        "EditForm": "EditInputSerializer",
        "SentenceEditForm": "SentenceEditInputSerializer",
        "RestoreForm": "RestoreInputSerializer",
        "RecipeForm": "RecipeInputSerializer",
        "RealignForm": "RealignInputSerializer",
        "PrepareForm": "PrepareInputSerializer",
    },
    "alignments.history": {"Stale": "common.history:Stale"},
    "alignments.undoing": {"restore": "alignments.restoring:restore"},
    "captions.serializers": {
        "CaptionUploadForm": "CaptionUploadInputSerializer",
        "CaptionNameForm": "CaptionNameInputSerializer",
        "CaptionWriteForm": "CaptionWriteInputSerializer",
        "CaptionEditForm": "CaptionEditInputSerializer",
        "CaptionTranslationForm": "CaptionTranslationInputSerializer",
    },
    "cli.console": {"write_result": "anchorline.files:write_result"},
    "cli.options": {
        "read_options": "anchorline.documents:read_options",
        "read_bytes": "anchorline.files:read_bytes",
        "read_file": "anchorline.files:read_file",
    },
    "config.celery": {"broker_settings": "jobs.celery:broker_settings"},
    "engine.align.auto.block": {
        "Knowledge": "Parameters",
        "Half": "BlockSide",
        "Scene": "Block",
        "scene_of": "block_of",
    },
    "engine.align.auto.candidates": {
        "Survey": "SearchSettings",
        "SURVEY": "SEARCH",
        "SurveySide": "CandidateSide",
        "survey": "find_candidates",
    },
    "engine.align.auto.confidence": {"clues": "engine.align.auto.released:clues"},
    "engine.align.auto.estimates": {"Study": "Estimates"},
    "engine.align.auto.rough_path": {
        "first_route": "engine.align.auto.released:first_route",
        "find_route": "find_rough_path",
    },
    "engine.align.auto.rough_search": {
        "RouteSide": "RoughSide",
        "STEPS": "engine.align.auto.released:STEPS",
        "best_steps": "engine.align.auto.released:best_steps",
    },
    "engine.align.auto.similarity": {
        "Meanings": "SentenceVectors",
        "meaning_measures": "similarity_measures",
    },
    "engine.align.auto.statistics": {
        "SideHabits": "SideStatistics",
        "Habits": "Statistics",
        "measure_habits": "estimate_statistics",
    },
    "engine.align.stretches": {"out_of_order": "engine.bitext.chains:out_of_order"},
    "engine.formats.exchange.file_set": {"Heap": "FileSet"},
    "engine.lexicon.translations": {
        "Lessons": "Examples",
        "Partners": "Translations",
        "learn_partners": "learn_translations",
    },
    "engine.sync.offsets": {"Clues": "TargetCues"},
    "engine.text.conventions": {"Habits": "Conventions"},
    "gold.adjudication": {"Case": "GoldWithSources"},
    "gold.api.adjudication": {"GoldForm": "GoldInputSerializer", "DecisionForm": "DecisionInputSerializer"},
    "gold.api.assignments": {"AssignForm": "AssignInputSerializer"},
    "gold.api.bitexts": {"SampleForm": "SampleInputSerializer", "FrozenForm": "FrozenInputSerializer"},
    "gold.api.figures": {"EvaluationForm": "EvaluationInputSerializer"},
    "gold.api.releases": {"ReleaseForm": "ReleaseInputSerializer"},
    "lexicons.api.serializers": {
        "LanguagesForm": "LanguagesInputSerializer",
        "WordsForm": "WordsInputSerializer",
        "EntryForm": "EntryInputSerializer",
        "DictionaryFileForm": "DictionaryFileInputSerializer",
        "LearningForm": "LearningInputSerializer",
        "MapForm": "MapInputSerializer",
    },
    "projects.api.members": {"RoleForm": "RoleInputSerializer", "NewMemberForm": "NewMemberInputSerializer"},
    "projects.serializers": {
        "NameForm": "NameInputSerializer",
        "AlignmentSummarySerializer": "alignments.api.bitexts:AlignmentSummarySerializer",
        "BitextSerializer": "alignments.api.bitexts:BitextSerializer",
    },
    "transfer.api.serializers": {
        "MoreFilesForm": "MoreFilesInputSerializer",
        "NewImportForm": "NewImportInputSerializer",
        "ReplacementForm": "ReplacementInputSerializer",
        "SourceLanguageForm": "SourceLanguageInputSerializer",
        "ReadOptionsForm": "ReadOptionsInputSerializer",
        "NewItemForm": "NewItemInputSerializer",
        "ItemForm": "ItemInputSerializer",
        "StartForm": "StartInputSerializer",
        "OntoBitextForm": "OntoBitextInputSerializer",
        "ExportForm": "ExportInputSerializer",
        "ProjectExportForm": "ProjectExportInputSerializer",
    },
    "transfer.importing.pairing": {"sort_soon": "propose_soon", "sort": "propose_items"},
    "anchorline.comparing": {"Comparison": "Evaluation"},
}

# The same for the attributes and methods of a class, by present module and class.
MEMBERS = {
    "engine.align.auto.block": {
        "Block": {"knowledge": "parameters"},
        "BlockSide": {"habits": "statistics", "partners": "translations"},
        "Parameters": {"habits": "statistics", "meanings": "vectors"},
    },
    "engine.align.auto.estimates": {
        "Estimates": {
            "align_region": "engine.align.auto.steps:realign_region",
            "align_whole": "engine.align.auto.steps:align_bitext",
            "is_done": "is_complete",
            "knowledge": "parameters",
        },
    },
    "engine.align.auto.glossary": {"Glossary": {"take_lessons": "take_examples"}},
    "engine.align.auto.sides": {"Side": {"is_murmur": "is_interjection"}},
    "engine.lexicon.translations": {"Learning": {"most_lessons": "most_examples"}},
}


def full_path(path: str) -> str:
    return path if path.startswith("anchorline") else f"aligner_app.{path}"


def _warn(old: str, new: str) -> None:
    """The warning points at the caller's line, past the frames of this module and of the import system."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith((__name__, "importlib")):
        # `warnings` passes over importlib's own frames without counting them.
        frame, level = frame.f_back, level + ("_bootstrap" not in frame.f_code.co_filename)
    warnings.warn(f"{old} is now {new}", DeprecationWarning, stacklevel=level)


def _present(owner: Any, owner_name: str, old: str, new: str) -> Any:
    path, _, name = new.rpartition(":")
    _warn(f"{owner_name}.{old}", f"{full_path(path) if path else owner_name}.{name}")
    return getattr(import_module(full_path(path)) if path else owner, name)


class _OldMember:
    def __init__(self, old: str, new: str) -> None:
        self._old, self._new = old, new

    def __get__(self, instance: Any, owner: type) -> Any:
        found = _present(owner if instance is None else instance, owner.__name__, self._old, self._new)
        return found.__get__(instance, owner) if ":" in self._new else found


class _MovedModule:
    """The old name gives the very same module, so classes and models exist once."""

    def __init__(self, new: str) -> None:
        self._new = new

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        _warn(module.__name__, self._new)
        sys.modules[module.__name__] = import_module(self._new)


class _ModuleWithOldNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        path = module.__name__.removeprefix("aligner_app.")

        def old_name(name: str) -> Any:
            if name not in NAMES.get(path, ()):
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
            return _present(module, module.__name__, name, NAMES[path][name])

        vars(module)["__getattr__"] = old_name
        for class_name, members in MEMBERS.get(path, {}).items():
            for old, new in members.items():
                setattr(getattr(module, class_name), old, _OldMember(old, new))


class Finder:
    """It answers for the modules in the tables, and for no other."""

    def find_spec(
        self, name: str, folders: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith(("aligner_app.", "anchorline.")):
            return None
        path = name.removeprefix("aligner_app.")
        if path in MODULES:
            return ModuleSpec(name, cast(Any, _MovedModule(full_path(MODULES[path]))))
        if (path in NAMES or path in MEMBERS) and (spec := PathFinder.find_spec(name, folders)):
            if isinstance(spec.loader, SourceFileLoader):
                spec.loader = _ModuleWithOldNames(name, spec.loader.path)
            return spec
        return None
