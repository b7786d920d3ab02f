import os

import pytest
from playwright.sync_api import Error, expect

from benchmarks.running import chromium
from tests.conftest import ROOT

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    """Closed after each module: Playwright's event loop would stop later tests from using the ORM."""
    opening = chromium()
    try:
        opened = opening.__enter__()
    except Error as error:
        problem = f"Chromium did not start: {str(error).splitlines()[0]}"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(problem)
    yield opened
    opening.__exit__(None, None, None)


@pytest.fixture
def new_page(browser):
    """Opens a page in its own profile. A script error or a breach of the content policy fails the test."""
    contexts, faults = [], []

    def open_page(url, **options):
        context = browser.new_context(base_url=url, **{"viewport": {"width": 1280, "height": 800}, **options})
        context.on("weberror", lambda event: faults.append(str(event.error)))
        context.on(
            "console", lambda line: "Content Security Policy" in line.text and faults.append(line.text)
        )
        contexts.append(context)
        opened = context.new_page()
        # Playwright catches file choosers only a while after the first listener, and a key may be quicker.
        opened.on("filechooser", lambda chooser: None)
        return opened

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page, server):
    """`page.goto("/")` is the shared server's start page."""
    return new_page(server.url)


@pytest.fixture(scope="session")
def axe_violations():
    source = (ROOT / "frontend/node_modules/axe-core/axe.min.js").read_text()

    def violations(page):
        page.evaluate(source)
        found = page.evaluate("axe.run({ preload: false })")["violations"]
        return [(rule["id"], [node["html"][:160] for node in rule["nodes"][:3]]) for rule in found]

    return violations
