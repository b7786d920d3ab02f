import random
import re

from playwright.sync_api import expect


def test_each_correction_takes_one_key(new_desk):
    desk = new_desk()
    for keys, links in [
        ("j m", "1:1 2,3:2,3! 4:4"),
        ("x", "1:1 2:2! 3:3 4:4"),
        ("Shift+Q", "2,3:2! :3 4:4"),
        ("Shift+W", "2,3:2,3! 4:4"),
        ("s", "2,3:2! 4:3,4"),
        ("a", "2:2! 3,4:3,4"),
        ("j q", "2,3:2! 4:3,4"),
        ("w", "2,3:2,3! 4:4"),
        ("Shift+A", "2:2,3! 3,4:4!"),
        ("Shift+M", "1:1 2,3,4:2,3,4! 5:5"),
        ("u", "2,3:2,3,4 4:! 5:5"),
    ]:
        desk.press(keys)
        desk.expect_saved(links)
    desk.expect_cursor("2,3:2,3,4")


def test_the_mouse_makes_the_same_corrections(new_desk, page):
    desk = new_desk()
    desk.line("target", 2).hover()
    desk.line("target", 2).get_by_role("button", name="Move the first target sentence up").click()
    desk.expect_saved("1:1,2! 2: 3:3")
    desk.text("source", 3).click()
    page.get_by_role("button", name="Merge", exact=True).click()
    desk.expect_saved("3,4:3,4! 5:5")
    desk.choose("Correct", "Split the link")
    desk.expect_saved("3:3! 4:4")
    page.get_by_role("button", name="Link 3, confirmed").click()
    page.get_by_role("button", name="Link 5, unconfirmed").click()
    desk.expect_saved("3:3 4:4 5:5!")
    expect(desk.anchors).to_have_count(0)


def test_any_selected_sentences_can_be_linked(new_desk):
    desk = new_desk()
    desk.press("Space j j Space j ArrowRight l")
    desk.expect_saved("1,3:4!")
    desk.text("source", 6).click()
    desk.text("target", 8).click(modifiers=["ControlOrMeta"])
    desk.line("target", 10).locator(".sentence-number").click()
    desk.notices.get_by_role("button", name="Link").click()
    desk.expect_saved("6:8,10!")
    expect(desk.page.get_by_role("img", name="Crosses another link").first).to_be_visible()


def test_confirming_goes_on_to_the_next_open_link(new_desk, page):
    desk = new_desk("2:2!")
    desk.press("Enter")
    desk.expect_cursor("3:3")
    desk.press("j j Shift+Enter")
    desk.expect_saved("1:1! 2:2! 3:3! 4:4! 5:5! 6:6")
    expect(page.locator(".editor-progress")).to_contain_text("5/12 confirmed")
    desk.press("k Shift+ArrowUp Backspace")
    desk.expect_saved("3:3! 4:4 5:5 6:6")


def test_a_correction_realigns_its_neighbours_unless_that_is_off(new_desk, page):
    desk = new_desk("2:2,3 3:4 4:5 5:6 6:", realign=True)
    desk.press("Shift+R j s")
    desk.settle()
    desk.expect_saved("2:2! 3:3,4 4:5 5:6 6:")
    desk.press("z")
    desk.settle()
    desk.press("Shift+R s")
    desk.expect_rows("3:3 4:4 5:5 6:6", ".link-row.changed")
    desk.expect_saved("1:1 2:2! 3:3 4:4 5:5 6:6 7:7")
    desk.press("z")
    desk.expect_saved("1:1 2:2,3 3:4 4:5 5:6 6:")


def test_undo_and_redo_outlast_a_reload_and_history_restores_any_revision(new_desk, page):
    desk = new_desk()
    desk.press("m j m")
    desk.expect_saved("1,2:1,2! 3,4:3,4! 5:5")
    desk.reload().press("z Control+z")
    desk.expect_saved("1:1 2:2 3:3 4:4")
    desk.reload().press("Shift+Z")
    desk.expect_saved("1,2:1,2! 3:3")
    page.get_by_role("button", name="History").click()
    entry = page.get_by_role("listitem").filter(has_text="Merged links").first
    expect(entry).to_contain_text(desk.remote.get("/session/")["user"]["username"])
    entry.get_by_role("button", name="Restore").click()
    desk.expect_saved("1,2:1,2! 3,4:3,4! 5:5")


def test_the_page_foresees_what_the_server_makes_of_any_keys(new_desk, page):
    desk = new_desk(days=10)
    start = desk.shown()
    held = []
    page.route("**/*edits/", lambda route: held.append(route))
    keys = (
        "j j k ArrowDown ArrowLeft ArrowRight q w a s Shift+Q Shift+S m x u Space l Enter Backspace Shift+J"
    )
    desk.press(" ".join(random.Random(4).choices(keys.split(), k=90)))
    foreseen = desk.shown()
    assert desk.stored() == start != foreseen
    page.unroute("**/*edits/")
    expect(desk.save_state).to_have_text("Saved")
    assert desk.stored() == desk.shown() == foreseen

    edits = desk.remote.get(f"{desk.url}/history/", limit=1000)
    desk.press("z " * sum(bool(edit["client"]) for edit in edits))
    desk.expect_saved(start)


def test_the_page_foresees_the_undoing_of_saved_steps_and_their_realigning(new_desk, page):
    desk = new_desk(days=10, realign=True)
    states = [desk.shown()]
    for keys in ("j q", "j j j m", "j Enter", "x"):
        desk.press(keys)
        desk.settle()
        states.append(desk.shown())
    assert len(set(states)) == 5
    assert any(edit["by_job"] for edit in desk.remote.get(f"{desk.url}/history/")[:-1])
    page.route(re.compile("/(un|re)do/"), lambda route: route.abort())
    for key, state in zip(["z"] * 4 + ["Shift+Z"] * 2, states[-2::-1] + states[1:3], strict=True):
        desk.press(key)
        desk.expect_rows(state)
    assert desk.stored() == states[-1]
    page.unroute_all()
    desk.expect_saved(states[2])


def test_a_redo_too_many_raises_no_alarm(new_desk, page):
    desk = new_desk()
    page.route("**/edits/", lambda route: route.abort())
    desk.press("m z Shift+Z Shift+Z Shift+Z")
    expect(desk.save_state).to_have_text("5 edits waiting")
    page.unroute("**/edits/")
    desk.expect_saved("1,2:1,2! 3:3")
    expect(desk.notices).to_be_empty()


def test_a_first_visit_starts_at_the_first_link_even_if_it_has_no_source(new_desk):
    desk = new_desk(":1 1,2:2")
    desk.expect_cursor(":1")
    desk.press("Enter Enter")
    desk.expect_saved(":1! 1,2:2! 3:3")
