import pytest
from playwright.sync_api import expect

from aligner_app.engine.align.embeddings import CACHE_VARIABLE
from benchmarks.running import Client
from tests.browser.editor.desk import Desk, diary

pytest.importorskip("onnxruntime", reason="the extra minilm is not installed")


def drop_diary(page):
    page.goto("/")
    page.locator("input[type=file]").first.set_input_files(
        [{"name": name, "mimeType": "text/plain", "buffer": text.encode()} for name, text in diary(12)]
    )


def test_the_first_job_that_uses_minilm_downloads_it(new_server, new_page, tmp_path, axe_violations):
    server = new_server(**{CACHE_VARIABLE: str(tmp_path / "cache")}).start()
    page, remote = new_page(server.url), Client(server.url)
    drop_diary(page)
    page.get_by_label("Sentence embeddings").select_option(label="MiniLM (download 480 MB)")
    expect(page.get_by_text("It is downloaded once")).to_be_visible()
    assert axe_violations(page) == []
    page.get_by_role("button", name="Align", exact=True).click()
    page.wait_for_url("**/alignments/*")
    expect(page.locator(".link-row.current")).to_be_visible(timeout=400_000)

    alignment = remote.settled(int(page.url.split("?")[0].rsplit("/", 1)[1]))
    assert alignment["embeddings"] == "minilm"
    desk = Desk(page, remote, alignment)
    desk.expect_rows("1:1 2:2 3:3")
    desk.press("r")
    expect(page.get_by_label("Sentence embeddings").locator("option:checked")).to_have_text("MiniLM")


def test_without_its_packages_the_choice_says_how_to_add_them(page, server):
    lacking = Client(server.url).get("/session/") | {
        "embeddings": [],
        "minilm": {"can_run": False, "megabytes": 480},
    }
    page.route("**/api/v1/session/", lambda route: route.fulfill(json=lacking))
    drop_diary(page)
    page.get_by_label("Sentence embeddings").select_option("minilm")
    expect(page.get_by_text('pip install ".[minilm]"')).to_be_visible()
