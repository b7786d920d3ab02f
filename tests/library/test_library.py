import subprocess
import sys

import numpy as np
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

import anchorline
from aligner_app.cli.main import anchorline as commands
from aligner_app.engine.formats.alignments import ALIGNMENT_FORMATS
from tests.cli.alignment_commands import ENGLISH, GERMAN, write_lines

SENTENCES = st.lists(st.sampled_from([*ENGLISH, *GERMAN, "", " ", "a\nb", "<b>&"]), min_size=1, max_size=12)


def test_every_public_name_is_there():
    assert all(getattr(anchorline, name).__name__ == name for name in anchorline.__all__)


@pytest.mark.parametrize("format", ALIGNMENT_FORMATS)
def test_it_writes_what_the_command_writes_and_reads_it_back(film, format):
    for folder in ("library", "command"):
        (film / folder).mkdir()
    name = f"out{ALIGNMENT_FORMATS[format].suffix or '.xml' * (format == 'intertext')}"
    alignment = anchorline.align("film.en.srt", anchorline.read(film / "film.de.srt"), anchors=[(0, 0)])
    alignment.save(f"library/{name}", format=format)
    flags = ["--anchor", "0:0", "--format", format, "-o", f"command/{name}"]
    assert CliRunner().invoke(commands, ["align", "film.en.srt", "film.de.srt", *flags]).exit_code == 0
    ours, theirs = (
        {one.name: one.read_bytes() for one in (film / folder).iterdir()} for folder in ("library", "command")
    )
    assert ours.keys() == theirs.keys()
    assert ours == theirs or format == "xlsx"  # a workbook holds the time of its saving
    if ALIGNMENT_FORMATS[format].can_read:
        loaded = anchorline.load("library/out.en" if format == "moses" else f"library/{name}")
        assert anchorline.evaluate(loaded, alignment).strict.f1 == 1


@settings(max_examples=25)
@given(SENTENCES, SENTENCES)
def test_positions_are_those_of_the_lists(source, target):
    alignment = anchorline.align(source, tuple(target))
    assert sorted(at for link in alignment for at in link.source) == list(range(len(source)))
    assert sorted(at for link in alignment for at in link.target) == list(range(len(target)))


def test_filters_languages_and_other_kinds_of_list(film):
    whole = anchorline.align(
        np.array(ENGLISH), iter(GERMAN[:3]), anchors=np.array([[1, 1]]), source_lang="eng"
    )
    assert (whole.source.language, whole.target.language, whole.anchors) == ("en", "de", [(1, 1)])
    paired = anchorline.align(ENGLISH, GERMAN[:3], two_sided_only=True, dictionary={"boats": "Boote"})
    assert 0 < len(paired) < len(whole)
    paired.save("out.beads")
    assert len(anchorline.load("out.beads")) == len(paired)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: anchorline.align([], GERMAN), "source has no sentences"),
        (lambda: anchorline.align(ENGLISH, ["Ja.", None]), "Sentence 1 of the target is NoneType"),
        (lambda: anchorline.align(b"text", GERMAN), "must be a path, a document or a list"),
        (lambda: anchorline.align(ENGLISH, GERMAN, anchors=(1, 2)), "Anchors are pairs"),
        (lambda: anchorline.align(ENGLISH, GERMAN, anchors=[(1, 99)]), "99"),
        (lambda: anchorline.align(ENGLISH, GERMAN, anchors=[(-1, 0)]), "-1"),
        (lambda: anchorline.align(ENGLISH, GERMAN, method="best"), "no method best"),
        (
            lambda: anchorline.align(ENGLISH, GERMAN, dictionary=["word"]),
            "pairs of a source and a target word",
        ),
        (lambda: anchorline.align(ENGLISH, GERMAN).save("out.text"), "its ending stands for no format"),
        (lambda: anchorline.align(ENGLISH, GERMAN).save("no/out.tsv"), "there is no folder no"),
        (lambda: anchorline.align("film.en.srt", "film.de.srt").save("film.de.srt"), "one of the inputs"),
        (lambda: anchorline.load("film.en.srt"), "no alignment was recognised"),
        (lambda: anchorline.caption("none.wav", ENGLISH), "none.wav: No such file"),
    ],
)
def test_a_mistake_is_an_anchorline_error_that_names_it(film, call, message):
    with pytest.raises(anchorline.AnchorlineError, match=message):
        call()


def test_warnings_are_kept_shown_and_passed_on(film):
    (film / "draft.srt").write_bytes(b"<Draft>\n\n" + (film / "film.en.srt").read_bytes())
    with pytest.warns(anchorline.AnchorlineWarning, match="before the first cue"):
        document = anchorline.read("draft.srt")
    heard = []
    alignment = anchorline.align(document, "film.de.srt", on_warning=heard.append)
    assert alignment.warnings == heard == ["draft.srt: line 1: the text before the first cue was skipped"]
    assert heard[0] in alignment._repr_html_()


def test_bare_numbers_give_no_text(film):
    write_lines(film / "gold.beads", ["[0]:[0]", "[1]:[1]"])
    with pytest.raises(anchorline.Refused, match="only sentence numbers"):
        print(anchorline.load("gold.beads")[0].source_text)
    assert anchorline.load("gold.beads", ENGLISH[:2], GERMAN[:2])[1].target_text == GERMAN[1]


def test_a_notebook_shows_text_as_text_and_a_long_alignment_by_its_ends():
    lines = [f"<script>alert({number})</script>" for number in range(100)]
    table = anchorline.align(lines, lines)._repr_html_()
    assert ("<script>" in table, table.count("<tr>"), "70 more links" in table) == (False, 32, True)


@pytest.mark.slow
@pytest.mark.slow
def test_it_leaves_its_host_alone():
    script = """
import gc, sys
import anchorline
anchorline.align(["One is here.", "Two."], ["Eins ist hier.", "Zwei."])
assert not {"django", "celery", "click"} & set(sys.modules)
assert gc.get_freeze_count() == 0 and None not in sys.modules.values()
"""
    subprocess.run([sys.executable, "-W", "error::DeprecationWarning:anchorline", "-c", script], check=True)
