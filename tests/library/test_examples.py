"""The examples of docs/library.md and of the package's docstring."""

import doctest
import re

import anchorline
from tests.conftest import ROOT

HEARD = "the train leaves at nine it is late"


def test_the_examples_of_the_docs_run(film):
    (film / "heard.ctm").write_text(
        "".join(f"a 1 {at / 2} 0.4 {word}\n" for at, word in enumerate(HEARD.split()))
    )
    blocks = re.findall(
        r"```(python|pycon)\n(.*?)```", (ROOT / "docs/library.md").read_text("utf-8"), re.DOTALL
    )
    names, runner = {}, doctest.DocTestRunner()
    for kind, code in blocks:
        if kind == "python":
            exec(code, names)
        else:
            example = doctest.DocTestParser().get_doctest(code, names, "library.md", None, 0)
            assert runner.run(example, clear_globs=False).failed == 0
            names = example.globs
    assert "It is late." in (film / "heard.vtt").read_text()
    assert names["captions"][1].start == 2.5
    assert (film / "film.de.synced.srt").read_bytes() != (film / "film.de.srt").read_bytes()


def test_the_example_of_the_docstring_runs():
    assert doctest.testmod(anchorline, extraglobs={"align": anchorline.align}) == (0, 2)
