"""Programs written against a released version keep working."""

import sys
import warnings
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

from aligner_app.engine.align.request import Request
from aligner_app.engine.align.stretches import free_stretches
from aligner_app.old_names import MEMBERS, MODULES, NAMES, full_path
from tests.engine.exchange.bitexts import lighthouse

LINES = (Path(__file__).parent / "released_names.txt").read_text().splitlines()[1:]
RELEASED = {path: names.split() for path, _, names in (line.partition(":") for line in LINES)}
PUBLIC = [
    "align.methods",
    "align.request",
    "errors",
    "formats.documents",
    "formats.alignments",
    "bitext",
    "evaluation",
]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_every_released_name_imports():
    missing = [
        f"{path}.{name}"
        for path, names in RELEASED.items()
        for module in [import_module(full_path(path))]
        for name in names
        if not hasattr(module, name)
    ]
    assert missing == []


def test_the_supported_interface_gives_no_warning():
    with warnings.catch_warnings(action="error"):
        for path in [*(f"engine.{name}" for name in PUBLIC), "config.settings", "config.wsgi"]:
            module = import_module(full_path(path))
            assert all(hasattr(module, name) for name in [*RELEASED[path], *getattr(module, "__all__", ())])


def test_an_old_module_is_the_present_one_and_warns_its_importer():
    for old, new in MODULES.items():
        sys.modules.pop(full_path(old), None)
        with pytest.warns(DeprecationWarning, match=f"{old} is now {full_path(new)}") as caught:
            module = __import__(full_path(old), fromlist=["__name__"])
        assert module is import_module(full_path(new))
        assert module.__spec__.name == full_path(new)
        assert [one.filename for one in caught if old in str(one.message)] == [__file__]


def test_an_old_name_warns_and_an_unknown_one_fails():
    for path, names in NAMES.items():
        module = import_module(full_path(path))
        for old, new in names.items():
            with pytest.warns(DeprecationWarning, match=old) as caught:
                found = getattr(module, old)
            elsewhere, _, name = new.rpartition(":")
            assert found is getattr(import_module(full_path(elsewhere or path)), name)
            assert caught[0].filename == __file__
        assert not hasattr(module, "never_was")
    assert all(find_spec(full_path(path)) for path in MEMBERS)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_program_against_the_aligners_old_names_runs():
    from aligner_app.engine.align.auto.study import Study, Task

    from aligner_app.engine.align.auto.frame import frame_of
    from aligner_app.engine.align.auto.model import fitted_model
    from aligner_app.engine.align.auto.spans import path_of

    bitext = lighthouse()
    request = Request(bitext.source, bitext.target)
    study = Study(request, fitted_model)
    path = study.align_whole(Task(frame_of(free_stretches(request)), path_of(()), [], request.progress))
    assert path.spans.source_count.sum() == len(bitext.source.sentences)
    assert study.knowledge.habits.spread > 0


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_rough_search_takes_its_released_arguments():
    from aligner_app.engine.align.auto.route_search import STEPS, RouteSide, best_steps

    from aligner_app.engine.align.auto.band import band_through
    from aligner_app.engine.align.auto.keys import Matches

    def side(*totals):
        count = len(totals)
        free = np.zeros(count - 1, np.int64), np.zeros(count - 1, bool)
        return RouteSide(np.array(totals, float), np.zeros((count, 7)), *free, np.zeros(count), 0.0)

    none, nothing = np.zeros(0, np.int64), np.zeros(0)
    matches = Matches(np.zeros(3, np.int64), none, np.zeros(1, np.int64), none, nothing, nothing, nothing)
    band = band_through(np.array([0, 2]), np.array([0, 3]), 3)
    steps, _ = best_steps(band, side(0, 90, 290), side(0, 90, 190, 290), matches, -1.0 * STEPS.sum(axis=1))
    assert STEPS[steps].tolist() == [[1, 1], [1, 2]]
