from playwright.sync_api import expect

from benchmarks.running import Client
from tests.browser.editor.desk import Desk, diary


def test_edits_made_while_the_server_is_away_arrive_when_it_returns(new_server, new_page):
    server = new_server().start()
    remote = Client(server.url)
    desk = Desk(new_page(server.url), remote, remote.upload(*diary(8), splitting="lines", method="length"))
    desk.open()
    server.stop()
    desk.press("Enter Enter Enter z")
    desk.expect_rows("1:1! 2:2! 3:3")
    expect(desk.save_state).to_have_text("4 edits waiting")
    desk.page.goto("about:blank")
    server.start()
    desk.open().expect_saved("1:1! 2:2! 3:3")


def test_waiting_edits_show_after_a_reload_and_can_be_built_on(new_desk, page):
    desk = new_desk()
    page.route("**/edits/", lambda route: route.abort())
    desk.press("m")
    desk.reload().expect_rows("1,2:1,2! 3:3")
    desk.press("m")
    expect(desk.save_state).to_have_text("2 edits waiting")
    page.unroute("**/edits/")
    desk.expect_saved("1,2,3:1,2,3! 4:4")


def test_an_edit_whose_answer_is_lost_is_applied_once(new_desk, page):
    desk = new_desk()

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/edits/", lose_the_answer, times=1)
    desk.press("m")
    desk.expect_saved("1,2:1,2! 3:3")
    assert [edit["kind"] for edit in desk.remote.get(f"{desk.url}/history/")].count("merge") == 1


def test_two_tabs_see_each_other_and_neither_overwrites(new_desk):
    one = new_desk()
    other = one.second_tab()
    one.press("m")
    other.expect_rows("1,2:1,2! 3:3")

    other.page.route("**/api/**", lambda route: route.abort())
    other.go_to(5)
    other.press("u")
    other.go_to(9)
    other.press("m")
    one.go_to(5)
    one.press("m")
    one.expect_saved("5,6:5,6!")
    other.page.unroute("**/api/**")
    expect(other.notices).to_contain_text("Your edit (untranslated) was not saved. You changed these links")
    other.notices.get_by_role("button", name="Dismiss").click()
    for desk in (other, one):
        desk.expect_saved("1,2:1,2! 3:3 4:4 5,6:5,6! 7:7 8:8 9,10:9,10!")


def change_answers(page, pattern, **fields):
    page.route(pattern, lambda route: route.fulfill(json=route.fetch().json() | fields))


def test_rights_decide_what_is_offered(new_desk, page):
    desk = new_desk()
    change_answers(page, f"**/api/v1{desk.url}/", can_edit_sentences=False)
    desk.reload().press("e")
    expect(desk.notices).to_contain_text("not the text")
    change_answers(page, f"**/api/v1{desk.url}/", can_edit=False, can_edit_sentences=False)
    desk.reload().click_pair(2, 3)
    desk.press("m")
    expect(desk.notices).to_contain_text("not change it")
    expect(desk.save_state).to_have_text("Read only")
    expect(page.get_by_role("button", name="Merge")).to_have_count(0)
    assert desk.shown() == desk.stored()
    assert "!" not in desk.stored()


def test_warnings_and_a_failed_job_are_shown_and_it_can_be_retried(new_desk, page):
    desk = new_desk()
    job = {"id": 999999, "state": "failed", "error": "The disk is full.", "title": "Realign"}
    change_answers(page, "**/changes/*", jobs=[job], warnings=["These may not be translations."])
    expect(desk.notices).to_contain_text("These may not be translations.")
    expect(desk.notices).to_contain_text("Failed: The disk is full.")
    with page.expect_request("**/jobs/999999/retry/"):
        page.get_by_role("button", name="Retry").click()
    page.unroute_all(behavior="wait")


def test_the_first_jobs_progress_shows_until_the_links_are_there(new_desk, page):
    desk = new_desk()
    job = {"id": 999999, "state": "running", "progress": 0.4, "stage": "Aligning", "title": "Align"}
    change_answers(page, "**/links/*", links=[], revision=0)
    for pattern in (f"**/api/v1{desk.url}/", "**/changes/*"):
        change_answers(page, pattern, ready=False, revision=0, jobs=[job], edits=[], reload=False)
    page.reload()
    expect(page.get_by_role("progressbar", name="Align")).to_have_attribute("value", "0.4")
    expect(page.get_by_role("main")).to_contain_text("German · UTF-8 · 12 sentences")
    page.unroute_all(behavior="wait")
    desk.expect_rows("1:1 2:2")


def test_comments_and_bookmarks_wait_for_the_server_too(new_desk, page):
    desk = new_desk()
    desk.press("b")
    expect(desk.save_state).to_have_text("Saved")
    page.route("**/marks/**", lambda route: route.abort())
    desk.press("b j b j b b Shift+C")
    page.keyboard.type("Ask about the owl.\n")
    desk.reload()
    expect(desk.save_state).to_have_text("5 edits waiting")
    expect(page.get_by_role("img", name="Ask about the owl.")).to_be_visible()
    page.unroute("**/marks/**")
    expect(desk.save_state).to_have_text("Saved")
    keys, marks = desk.keys("source"), desk.remote.get(f"{desk.url}/marks/")
    assert [(mark["sentence"], mark["text"]) for mark in marks] == [
        (keys[1], ""),
        (keys[2], "Ask about the owl."),
    ]
    expect(page.get_by_role("img", name="Bookmarked")).to_have_count(1)


def test_an_undo_queued_on_a_refused_edit_takes_back_no_earlier_one(new_desk):
    desk = new_desk()
    desk.press("Enter")
    desk.settle()
    desk.page.route("**/api/**", lambda route: route.abort())
    desk.go_to(5)
    desk.press("m z m m")
    desk.remote.write(desk.id, "edits", links=[{side: [desk.keys(side)[4]]} for side in ("source", "target")])
    desk.remote.write(desk.id, "undo")
    desk.page.unroute("**/api/**")
    expect(desk.notices).to_contain_text("dropped too: undo, merge, merge.")
    desk.expect_rows("1:1! 2:2 3:3 4:4 5:5 6:6")
    expect(desk.save_state).to_have_text("Edit refused")
    assert desk.stored().count("!") == 1


def test_a_restore_asks_about_the_sentence_edits_of_another_alignment(new_desk, page):
    desk = new_desk()
    desk.press("m")
    desk.settle()
    gold = desk.remote.post(f"/bitexts/{desk.alignment['bitext']['id']}/gold/")["id"]
    fix = {"action": "text", "side": "source", "sentence": desk.keys("source")[3], "texts": ["Mended."]}
    desk.remote.write(gold, "sentence-edits", **fix)
    page.get_by_role("button", name="History").click()
    page.get_by_role("button", name="Restore revision 2").click()
    expect(page.get_by_role("dialog")).to_contain_text("Mended.")
    page.get_by_role("button", name="keep their edits").click()
    desk.expect_saved("1:1 2:2")
    expect(desk.text("source", 4)).to_have_text("Mended.")


def test_a_double_click_or_a_held_key_on_confirm_confirms_one_link(new_desk, page):
    desk = new_desk()
    confirm = page.get_by_role("button", name="Confirm", exact=True)
    confirm.dblclick()
    confirm.focus()
    for _ in range(4):
        page.keyboard.down("Enter")
    page.keyboard.up("Enter")
    desk.expect_saved("1:1! 2:2! 3:3")
