import json
import re

import pysubs2
import pytest
from playwright.sync_api import expect

from tests.engine.speech.recordings import LINES, NEVER_SAID, TWO_TAKES, encoded, scene


def as_file(name, content):
    return {
        "name": name,
        "mimeType": "",
        "buffer": content if isinstance(content, bytes) else content.encode(),
    }


def upload(page, *files):
    page.goto("/")
    page.get_by_role("link", name="Captions", exact=True).click()
    page.get_by_label("Drop a recording and its captions").set_input_files([as_file(*file) for file in files])
    page.get_by_role("button", name="Time the captions").click()


def open_track(page, *files):
    upload(page, *files)
    expect(page.locator(".caption").first).to_be_visible(timeout=200_000)
    return page.get_by_role("option")


def seconds_in(field):
    minutes, seconds = field.split()[0].split(":")
    return 60 * int(minutes) + float(seconds)


def test_from_upload_to_export(page, axe_violations):
    samples, times = scene()
    text = "\n".join([*LINES[:2], NEVER_SAID, LINES[2]])
    rows = open_track(
        page, ("Harbour.mkv", encoded(samples, "matroska", "ac3", 48000, video=True)), ("text.txt", text)
    )
    start, end = times[LINES[1]]
    expect(rows.nth(2)).to_contain_text("Not heard")
    for _ in ("light", "dark"):
        assert axe_violations(page) == []
        page.get_by_role("button", name=re.compile("theme", re.IGNORECASE)).click()

    rows.nth(1).click()
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Pause")).to_be_visible()
    expect(page.get_by_role("button", name="Play the caption")).to_be_visible()
    assert seconds_in(page.locator(".timing-playhead").inner_text()) == pytest.approx(end, abs=0.3)

    region = page.locator(".caption.selected")
    scale = region.bounding_box()["width"] / (end - start)
    handle = region.locator("[part~=region-handle-left]").bounding_box()
    page.mouse.move(handle["x"] + 2, handle["y"] + 60)
    page.mouse.down()
    page.mouse.move(handle["x"] + 2 - scale, handle["y"] + 60, steps=8)
    page.mouse.up()
    expect(rows.nth(1)).to_contain_text("Pinned")

    page.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="WebVTT").click()
    cues = pysubs2.SSAFile.from_string(download.value.path().read_text())
    assert download.value.suggested_filename == "Harbour.vtt"
    assert [cues[1].start / 1000, cues[1].end / 1000] == pytest.approx([start - 1, end], abs=0.25)


def test_pin_retime_and_undo_after_a_reload(page):
    rows = open_track(page, ("heard.ctm", TWO_TAKES), ("text.txt", "\n".join(LINES)))
    page.get_by_label("Start", exact=True).fill("0:21")
    page.keyboard.press("Enter")
    page.keyboard.press("r")
    expect(rows).to_contain_text(["0:21.00", "0:25.00", "0:29.00"])
    page.reload()
    page.get_by_role("button", name="Undo").click()
    expect(rows).to_contain_text(["Pinned", "0:05.00", "0:09.00"])
    page.keyboard.press("Control+z")
    expect(rows.first).to_contain_text("0:01.00")
    expect(rows.first).not_to_contain_text("Pinned")


def test_an_edit_without_a_connection_outlasts_a_reload(page, remote):
    rows = open_track(page, ("heard.ctm", TWO_TAKES), ("text.txt", "\n".join(LINES)))
    page.route("**/edits/", lambda route: route.abort())
    page.on("dialog", lambda dialog: dialog.accept())
    page.keyboard.press("ArrowLeft")
    expect(page.get_by_role("status")).to_contain_text("1 edit waiting")
    page.reload()
    expect(rows.first).to_contain_text("0:00.95")
    page.unroute("**/edits/")
    expect(page.get_by_role("status")).to_contain_text("Saved")
    assert remote.get(f"/caption-tracks/{page.url.split('/')[-1]}/captions/")["captions"][0]["start"] == 0.95


def test_japanese_captions_are_aligned_with_a_translation(page):
    heard = {"segments": [{"start": 2, "end": 5, "text": "あしたは雨がふるそうです"}]}
    rows = open_track(page, ("heard.json", json.dumps(heard)), ("text.txt", "明日は雨が降るそうです。"))
    expect(rows.first).to_contain_text("0:02.00")
    page.get_by_role("button", name="Align with a translation").click()
    page.get_by_label("Drop the translation").set_input_files(
        as_file("en.txt", "They say it will rain tomorrow.")
    )
    page.wait_for_url("**/alignments/*")
    expect(page.get_by_text("They say it will rain tomorrow.").first).to_be_visible(timeout=200_000)


def test_a_film_without_sound_is_explained(page, axe_violations):
    upload(page, ("mute.mp4", encoded(None, "mp4", video=True)), ("text.txt", LINES[0]))
    expect(page.get_by_role("alert")).to_have_text("mute.mp4: the file has no sound track")
    assert axe_violations(page) == []


def test_typed_text_is_never_lost_and_never_called_saved_too_early(page):
    rows = open_track(page, ("heard.ctm", TWO_TAKES), ("text.txt", "\n".join(LINES)))
    state = page.locator(".save-state")
    page.get_by_label("Caption 1").fill("Typed, and then the page was reloaded.")
    expect(state).to_have_text("Typing")
    page.reload()
    expect(rows.first).to_contain_text("Typed, and then the page was reloaded.")
    expect(state).to_have_text("Saved")

    for status in (500, 403):
        page.route("**/edits/", lambda route, _, status=status: route.fulfill(status=status))
        page.get_by_label("Caption 1").fill(f"Typed during a {status}.")
        page.keyboard.press("Enter")
        expect(state).to_have_text("1 edit waiting")
        page.unroute("**/edits/")
        expect(state).to_have_text("Saved")
        page.reload()
        expect(rows.first).to_contain_text(f"Typed during a {status}.")
