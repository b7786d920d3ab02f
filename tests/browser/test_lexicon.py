import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.editor.desk import diary


@pytest.fixture
def lexicon(page, remote):
    """The tab of a project with one diary of 120 days."""
    project = remote.post("/projects/", name="Field notes")["id"]
    remote.upload(*diary(120), splitting="lines", method="length", project=project)
    page.goto(f"/projects/{project}/lexicon")
    expect(page.get_by_text("No entries yet")).to_be_visible()
    return page


def entries(page):
    return page.locator(".lexicon-entries tbody tr")


def lines(page):
    return page.get_by_role("list", name="Aligned sentences").get_by_role("listitem")


def submit(page, verb):
    page.get_by_role("dialog").get_by_role("button", name=verb, exact=True).click()
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_from_learning_to_a_sentence_in_the_editor_and_back(lexicon, axe_violations):
    page = lexicon
    page.get_by_role("button", name="Learn…").click()
    page.get_by_label("Afterwards").select_option("auto")
    assert axe_violations(page) == []
    submit(page, "Learn")
    report = re.compile(r"120 sentence pairs\. Realigned 1 of 1 bitext\..*before, 121\.00 after")
    expect(page.get_by_role("region", name="Learning")).to_contain_text(report, timeout=200_000)

    expect(entries(page).filter(has_text="badger")).to_be_visible()
    page.get_by_role("searchbox").fill("REIHER")
    expect(entries(page)).to_have_text([re.compile(r"heron\s*reiher\s*24\s*Learned")])
    page.get_by_role("button", name="heron", exact=True).click()
    expect(lines(page).first.locator("mark")).to_have_text(["heron", "Reiher"])
    expect(lines(page)).to_have_count(24)
    for _ in ("light", "dark"):
        assert axe_violations(page) == []
        page.get_by_role("button", name=re.compile("theme", re.I)).click()

    lines(page).nth(2).get_by_role("link").click()
    expect(page.locator(".link-row.current")).to_contain_text("On day 15 ")
    page.go_back()
    expect(page.get_by_role("searchbox")).to_have_value("REIHER")
    page.get_by_role("searchbox").fill("post*")
    expect(lines(page)).to_have_count(50)
    page.get_by_role("button", name="Show more").click()
    expect(lines(page)).to_have_count(100)


def test_importing_correcting_rejecting_and_exporting(lexicon):
    page = lexicon
    page.get_by_role("button", name="Import…").click()
    for content in (b"lonely\n", b"Hase @ owl\nDachs @ <b>badger</b>\n"):
        page.get_by_label("File").set_input_files(
            {"name": "a.dic", "mimeType": "text/plain", "buffer": content}
        )
        page.get_by_role("dialog").get_by_role("button", name="Import").click()
        expect(
            page.get_by_text("a.dic: line 1" if content == b"lonely\n" else "Imported 2 new")
        ).to_be_visible()

    page.get_by_role("button", name="Reject <b>badger</b> – Dachs").click()
    expect(entries(page).filter(has_text="Dachs")).to_contain_text("Rejected")
    page.get_by_role("button", name="Correct owl – Hase").click()
    page.get_by_role("dialog").get_by_label("German").fill("Eule")
    submit(page, "Save")
    expect(entries(page).filter(has_text="Eule")).to_contain_text("Kept")
    page.get_by_role("button", name="Swap the languages").click()
    page.get_by_role("button", name="Add entry…").click()
    page.get_by_role("dialog").get_by_label("German").fill("Hase")
    page.get_by_role("dialog").get_by_label("English").fill("hare")
    submit(page, "Save")

    page.get_by_role("button", name="Export…").click()
    with page.expect_download() as download:
        submit(page, "Download")
    assert download.value.suggested_filename == "de-en.tsv"
    assert Path(download.value.path()).read_text() == "Eule\towl\t1\nHase\thare\t1\n"
