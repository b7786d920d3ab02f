import re

import pytest
from playwright.sync_api import expect

from tests.browser.editor.desk import Desk
from tests.engine.methods.texts import bitext, rearranged

SOURCE, TARGET = bitext(300, names=0.3)
SWAPPED = rearranged(TARGET, range(100), range(130, 200), range(100, 130), range(200, 250), range(270, 300))
WHOLE = "Dotplot of source 1 to 300 and target 1 to 280"


@pytest.fixture
def desk(page, remote):
    """A text whose translation has one passage moved and one left out, with the Map panel open."""
    files = [
        (name, "\n".join(sentence.text for sentence in document.sentences))
        for name, document in (("a.txt", SOURCE), ("b.txt", SWAPPED))
    ]
    desk = Desk(page, remote, remote.upload(*files, splitting="lines")).open()
    page.get_by_role("button", name="Map", exact=True).click()
    expect(plot(page)).to_have_accessible_name(WHOLE, timeout=200_000)
    return desk


def plot(page):
    return page.get_by_role("application")


def picture(page):
    return plot(page).evaluate("canvas => canvas.toDataURL()")


def pixel_of(page, source, target):
    """Of a place on the whole map, inside the margins that hold the numbers."""
    box = plot(page).bounding_box()
    return box["x"] + 48 + (box["width"] - 56) * source / 300, box["y"] + 20 + (
        box["height"] - 26
    ) * target / 280


def test_a_moved_passage_and_proposed_anchors_are_each_accepted_in_one_step(desk, axe_violations):
    page, before = desk.page, desk.stored()
    expect(page.get_by_role("button", name="Omitted source 251–270 is not in the target")).to_be_visible()
    assert axe_violations(page) == []
    page.get_by_role("button", name="Moved source 101–130 to target 171–200").click()
    expect(plot(page)).not_to_have_accessible_name(WHOLE)
    page.get_by_role("button", name="Accept move").click()
    desk.expect_saved("101:171! 102:172!")
    assert " 160:130 " in desk.stored()
    desk.press("Control+z")
    expect(page.get_by_role("button", name="Accept move")).to_be_visible()
    desk.settle()
    assert desk.stored() == before

    page.get_by_role("button", name="Accept anchors").click()
    expect(page.get_by_role("button", name="Accept anchors")).to_have_count(0)
    desk.settle()
    assert len(desk.remote.get(f"{desk.url}/links/")["anchors"]) > 5
    desk.press("Control+z")
    expect(page.get_by_role("button", name="Accept anchors")).to_be_visible()


def test_the_mouse_reads_goes_anchors_zooms_and_pans(desk):
    page = desk.page
    with page.expect_response(re.compile("stage=combined")) as answer:
        page.get_by_label("Filter stage").select_option("combined")
    source, target, *_ = next(dot for dot in answer.value.json()["points"] if 50.3 < dot[0] < 50.7)
    page.mouse.move(*pixel_of(page, source, target))
    tip = page.get_by_role("tooltip")
    expect(tip).to_contain_text(re.compile(rf"[a-z]+ ↔ [a-zа-я]+\s*51\s*{SOURCE.sentences[50].text}"))
    page.mouse.click(*pixel_of(page, source, target))
    desk.expect_cursor("51:51")
    page.keyboard.down("Shift")
    page.mouse.click(*pixel_of(page, source, target))
    page.keyboard.up("Shift")
    expect(desk.anchors).to_have_count(1)

    page.mouse.wheel(0, -500)
    expect(plot(page)).to_have_accessible_name(re.compile(r"source 3\d to 11\d"))
    page.mouse.down()
    page.mouse.move(*pixel_of(page, source + 200, target), steps=3)
    page.mouse.up()
    expect(plot(page)).to_have_accessible_name(re.compile("source 1 to 75"))
    desk.expect_cursor("51:51")


def test_the_keys_do_the_same_and_an_edited_sentence_makes_it_stale(desk):
    page = desk.page
    plot(page).focus()
    desk.press("+ + ArrowRight ArrowDown")
    expect(plot(page)).to_have_accessible_name("Dotplot of source 12 to 87 and target 11 to 81")
    desk.press("0")
    expect(plot(page)).to_have_accessible_name(WHOLE)
    for key, marked in (("Shift+ArrowRight", r"^2\D+1\D"), ("Shift+ArrowDown", r"^2\D+2\D")):
        desk.press(key)
        expect(page.get_by_role("status", name="Marked sentences")).to_have_text(re.compile(marked))
    desk.press("p")
    desk.expect_cursor("2:2")
    desk.settle()
    assert desk.remote.get(f"{desk.url}/links/")["anchors"] == [
        [desk.keys(side)[1] for side in ("source", "target")]
    ]

    light = picture(page)
    page.get_by_role("button", name=re.compile("theme", re.I)).click()
    page.wait_for_function("light => document.querySelector('.map canvas').toDataURL() !== light", arg=light)

    desk.remote.write(
        desk.id,
        "sentence-edits",
        action="text",
        side="source",
        sentence=desk.keys("source")[5],
        texts=["New."],
    )
    expect(page.get_by_text("Sentences were edited")).to_be_visible()
    expect(page.get_by_role("button", name="Accept move")).to_have_count(0)
    page.get_by_role("button", name="Update the map").click()
    expect(page.get_by_role("button", name="Accept move")).to_be_visible(timeout=100_000)
