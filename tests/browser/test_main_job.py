import zipfile
from importlib.resources import files

from lxml import etree
from playwright.sync_api import expect

from tests.browser.editor.desk import Desk

SAMPLE = files("aligner_app.projects.sample")


def test_upload_anchor_realign_edit_reload_and_export(page, remote):
    english = (SAMPLE / "night-train.en.srt").read_bytes()
    german = (SAMPLE / "night-train.de.srt").read_text("utf-8").encode("cp1252")
    page.goto("/")
    page.locator("input[type=file]").first.set_input_files(
        [
            {"name": "train.en.srt", "mimeType": "text/plain", "buffer": english},
            {"name": "train.de.srt", "mimeType": "text/plain", "buffer": german},
        ]
    )
    page.get_by_role("button", name="Align", exact=True).click()
    page.wait_for_url("**/alignments/*")
    alignment = remote.settled(int(page.url.split("?")[0].rsplit("/", 1)[1]))
    desk = Desk(page, remote, alignment).wait_until_shown()
    expect(page.locator(".column-heads .source")).to_contain_text("English · UTF-8")
    expect(page.locator(".column-heads .target")).to_contain_text(
        f"German · {alignment['target']['encoding'].upper()}"
    )
    expect(desk.text("target", 3)).to_contain_text("auf Rädern")
    desk.expect_rows("1:1 2:2 3:3 4:4 5:5")

    # A wrong anchor is obeyed, and the right links return once it is gone.
    desk.click_pair(2, 4)
    desk.settle()
    assert " 2:2 " not in desk.shown()
    assert desk.shown() in desk.stored()
    desk.anchors.click()
    desk.expect_rows("1:1 2:2 3:3 4:4 5:5")
    desk.click_pair(5, 5)
    desk.settle()

    desk.press("Home Enter m")
    desk.expect_saved("1:1! 2,3:2,3! 4:4 5:5")
    desk.reload().expect_rows("1:1! 2,3:2,3! 4:4 5:5")
    expect(desk.anchors).to_have_accessible_name("Remove anchor 5–5")

    page.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        page.get_by_role("dialog").get_by_role("button", name="Download").click()
    with zipfile.ZipFile(download.value.path()) as archive:
        roots = {name: etree.fromstring(archive.read(name)) for name in archive.namelist()}
    (group,) = (root.find("linkGrp") for root in roots.values() if root.tag == "cesAlign")
    assert [link.get("xtargets") for link in group][:3] == ["1;1", "2 3;2 3", "4;4"]
    assert "Rädern" in "".join(roots[group.get("toDoc")].itertext())
