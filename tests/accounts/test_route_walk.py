"""Every route, called in every role. tests/access.py tells how to add an app's routes."""

import io
import re
import zipfile

import pytest
from django.apps import apps
from django.urls import URLResolver, get_resolver, resolve

from aligner_app.config import views
from aligner_app.projects.models import Project
from tests.access import OUTSIDERS, SECRET, STANDING, table, table_names


def built(world, *names):
    for name in names:
        if build := getattr(table(name), "build", None):
            build(world)
    return [row for name in names for row in table(name).ROWS]


def routes(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, f"{prefix}{pattern.pattern}")
        else:
            yield f"{prefix}{pattern.pattern}", pattern.callback


def methods_of(view):
    if not hasattr(view, "cls"):
        return {"GET"}
    offered = getattr(view, "actions", None) or dir(view.cls)
    return {name.upper() for name in view.cls.http_method_names if name in offered} - {"HEAD", "OPTIONS"}


def view_of(row):
    return resolve("/api/v1" + re.sub(r"\{\w+\}", "1", row.path.partition("?")[0])).func


def delete_for_good(world):
    world.owner.json("DELETE", f"/projects/{world['project']}/")
    world.owner.json("DELETE", "/bin/")
    assert not Project.objects.filter(pk=world["project"]).exists()


def readable(content):
    if not content.startswith(b"PK"):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return b"".join(name.encode() + archive.read(name) for name in archive.namelist())


def outsiders_answers(world, rows):
    """A successful write is compared by its status alone, as it holds new ids and times."""
    answers = {}
    for at, row in enumerate(rows):
        for caller in () if row.has_token else OUTSIDERS:
            status, content = world.answer(caller, row)
            assert SECRET.lower().encode() not in readable(content).lower(), (row.request, caller)
            answers[at, row.request, caller] = status, (row.method == "GET" or status >= 300) and content
    return answers


def project_models():
    """Those whose rows lead to a project by foreign keys."""
    found = {Project}
    while more := {
        model
        for model in apps.get_models()
        if model not in found and any(field.related_model in found for field in model._meta.concrete_fields)
    }:
        found |= more
    return found


def test_every_route_and_method_is_in_a_table():
    listed = {(view_of(row), row.method) for name in table_names() for row in table(name).ROWS}
    missing = [
        f"{method} {route}"
        for route, view in routes(get_resolver().url_patterns)
        for method in sorted(methods_of(view))
        if (view, method) not in listed and view is not views.page
    ]
    assert not missing, "Add these to tests/<app>/access_table.py:\n" + "\n".join(missing)


@pytest.mark.slow
@pytest.mark.parametrize("name", table_names())
def test_each_role_gets_what_the_table_says(world, name):
    wrong = []
    for row in built(world, name):
        for caller in STANDING:
            (status, content), expected = world.answer(caller, row), row.expected(caller)
            if status != expected if expected else not 200 <= status < 300:
                wrong.append(f"{row.request} as {caller}: {status}, not {expected or '2xx'}: {content[:200]}")
    assert not wrong, "\n".join(wrong)


@pytest.mark.slow
@pytest.mark.parametrize("name", table_names())
def test_an_outsider_cannot_tell_that_the_project_exists(world, name):
    rows = built(world, name)
    before = outsiders_answers(world, rows)
    delete_for_good(world)
    assert outsiders_answers(world, rows) == before


@pytest.mark.slow
def test_a_project_with_one_of_everything_shows_in_no_list_and_leaves_nothing(world, settings):
    rows = [row for row in built(world, *table_names()) if row.method == "GET"]
    unbuilt = sorted(model._meta.label for model in project_models() if not model.objects.exists())
    assert not unbuilt, f"No table's `build` makes these: {unbuilt}"

    before = outsiders_answers(world, rows)
    delete_for_good(world)
    assert outsiders_answers(world, rows) == before

    world.outsider.json("DELETE", f"/projects/{world['outside_project']}/")
    world.outsider.json("DELETE", "/bin/")
    assert [model._meta.label for model in project_models() if model.objects.exists()] == []
    assert [path for path in settings.MEDIA_ROOT.rglob("*") if path.is_file()] == []
