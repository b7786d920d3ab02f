import pytest
from playwright.sync_api import expect

from tests.browser.editor.desk import Desk

CUT_OFF = """() => [...document.querySelectorAll(".editor-bar > *, .panel-tabs, .sentence-text, .overview")]
    .filter(part => part.getBoundingClientRect().right > innerWidth + 1
        || (part.matches(".sentence-text") && part.scrollWidth > part.clientWidth))
    .map(part => part.className)"""


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_violation(scheme, page, remote, axe_violations):
    page.emulate_media(color_scheme=scheme)
    desk = Desk(page, remote, remote.sample()).open()
    desk.press("j j p")
    desk.settle()
    desk.press("Enter b i Space f Escape")
    assert axe_violations(page) == []
    # Each theme takes half of the panels and dialogs, since a check takes a second.
    panels = [str(number + 1) for number in range(page.locator(".panel-tabs button").count())]
    for key in [*panels, "e", "?", "r", "g", "Shift+C"][scheme == "dark" :: 2]:
        desk.press(key)
        assert axe_violations(page) == [], key
        desk.press("Escape")


def test_the_keyboard_reaches_the_menus_and_lists_the_keys(new_desk, page):
    desk = new_desk()
    page.get_by_role("button", name="Correct", exact=True).focus()
    desk.press("Enter ArrowDown ArrowUp Enter")
    desk.expect_saved("1,2:1,2!")
    expect(page.get_by_role("grid")).to_be_focused()
    desk.press("?")
    expect(page.get_by_role("dialog", name="Keys")).to_contain_text("Confirm and go onEnter")
    desk.press("Escape j")
    desk.expect_cursor("3:3")


@pytest.mark.parametrize("window", [(1280, 720), (640, 360)], ids=["laptop", "laptop at 200%"])
def test_other_scripts_and_long_sentences_fit(window, page, remote):
    arabic = ["Anna وصلت بالقطار متأخرة.", "هل رأيت المفتاح؟", "ثم انتظرنا طويلا في المحطة " * 60, "انتهى."]
    chinese = ["火车晚点了。", "你看见钥匙了吗？", "然后我们在车站等了很久" * 60, "x" * 300]
    files = ("ar.txt", "\n".join(arabic)), ("zh.txt", "\n".join(chinese))
    page.set_viewport_size({"width": window[0], "height": window[1]})
    desk = Desk(page, remote, remote.upload(*files, splitting="lines", method="length")).open()
    expect(desk.text("source", 1)).to_have_css("direction", "rtl")
    expect(desk.text("target", 1)).to_have_attribute("lang", "zh")
    expect(page.locator(".column-heads")).to_contain_text("Arabic · UTF-8")
    assert page.evaluate(CUT_OFF) == []
    expect(desk.save_state).to_be_in_viewport(ratio=1)
    desk.press("End")
    expect(desk.line("source", 4)).to_be_in_viewport()


def test_short_rows_fill_a_tall_window_wherever_the_cursor_goes(new_desk, page):
    page.set_viewport_size({"width": 1600, "height": 1800})
    desk = new_desk(days=400)
    uncovered = """() => {
        const [list, block] = [".link-list", ".link-list-block"]
            .map(part => document.querySelector(part).getBoundingClientRect());
        return Math.max(0, block.top - list.top) + Math.max(0, list.bottom - block.bottom);
    }"""
    assert page.evaluate(uncovered) == 0
    desk.go_to(200)
    for key in ["PageDown", "PageUp", "PageUp", *"mmmmmmmmmmmm"]:
        desk.press(key)
        assert page.evaluate(uncovered) == 0
    assert page.locator(".link-row").count() < 130
