"""`common/compiled.py` drives Django's private SQL compiler. These tests fail when that changes."""

import hashlib
import inspect

import django
from django.db.models import F
from django.db.models.sql.compiler import SQLCompiler

from aligner_app.alignments.models import Alignment, Edit
from aligner_app.common.compiled import Compiled, insert, update

USED = ("as_sql", "setup_query", "get_converters", "apply_converters")
READ_AND_FOUND_TO_FIT = "cea32e329676ff8b"


def test_djangos_compiler_is_the_one_that_was_read():
    """If this fails, read what changed in these methods, mend compiled.py, and then update the digest."""
    source = "".join(inspect.getsource(getattr(SQLCompiler, name)) for name in USED)
    assert (django.VERSION[:2], hashlib.sha256(source.encode()).hexdigest()[:16]) == (
        (5, 2),
        READ_AND_FOUND_TO_FIT,
    )


def test_a_compiled_query_gives_what_the_orm_gives(site):
    editor = site.sample()

    def annotated(pk, name):
        return Alignment.objects.filter(pk=pk, name=name).annotate(
            title=F("bitext__name"), frozen=F("bitext__frozen")
        )

    def columns(pk):
        return Edit.objects.filter(alignment=pk).values_list("at", "place", "follows", "revision")

    (ours,), theirs = Compiled(annotated).objects(editor.id, "Main"), annotated(editor.id, "Main").get()
    assert {**vars(ours), "_state": None} == {**vars(theirs), "_state": None}
    assert Compiled(annotated).objects(editor.id, "Other") == []
    assert Compiled(columns).rows(editor.id) == list(columns(editor.id))

    ours.pk, ours.settings = None, {"window": 3}
    insert(ours)
    ours.warnings = ["Späť"]
    update(ours, ("warnings",))
    stored = Alignment.objects.get(pk=ours.pk)
    assert (stored.settings, stored.warnings, stored.created_at) == (
        {"window": 3},
        ["Späť"],
        theirs.created_at,
    )
