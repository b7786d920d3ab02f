from playwright.sync_api import expect


def test_two_anchors_mend_the_sample_as_its_hint_says(sample, page):
    hint = page.get_by_role("note")
    expect(hint).to_contain_text("click “Is this the night train to Trieste?”, then “Ist das der Nachtzug")
    sample.text("source", 1).click()
    expect(sample.notices).to_contain_text("click this sentence's translation on the right")
    sample.text("target", 1).click()
    sample.expect_rows("1:1 2:2 3:3 4:4")
    expect(hint).to_contain_text("At the end")
    sample.press("End")
    sample.click_pair(30, 30)
    sample.settle()
    sample.expect_saved("28:28 29:29 30:30")
    hint.get_by_role("button").click()
    sample.reload()
    expect(hint).to_have_count(0)


def test_an_anchor_moves_is_refused_across_another_and_goes_with_a_click(new_desk):
    desk = new_desk()
    desk.click_pair(4, 5)
    expect(desk.anchors).to_have_accessible_name("Remove anchor 4–5")
    desk.settle()
    desk.click_pair(4, 4)
    expect(desk.anchors).to_have_accessible_name("Remove anchor 4–4")
    desk.settle()
    desk.click_pair(2, 7)
    expect(desk.notices).to_contain_text("Anchor 2–7 crosses anchor 4–4")
    desk.anchors.click()
    desk.settle()
    assert desk.remote.get(f"{desk.url}/links/")["anchors"] == []


def test_a_key_between_two_clicks_sets_no_anchor_but_its_own_key_does(new_desk):
    desk = new_desk()
    desk.text("source", 2).click()
    desk.press("j")
    desk.text("target", 6).click()
    desk.press("p")
    expect(desk.anchors).to_have_accessible_name("Remove anchor 6–6")
    desk.press("p Space j ArrowLeft p")
    expect(desk.anchors).to_have_accessible_name("Remove anchor 7–6")


def test_realigning_a_selection_the_rest_or_everything(new_desk, page):
    desk = new_desk("1:1,2 2: 5:5,6 6: 10:10,11 11:")

    def realign(extent):
        desk.press("r")
        page.get_by_label(extent).check()
        page.get_by_label("Method").select_option("auto")
        page.get_by_role("dialog").get_by_role("button", name="Realign").click()
        desk.settle()

    desk.go_to(5)
    desk.press("Shift+ArrowDown")
    realign("The selection")
    desk.expect_saved("1:1,2 2: 3:3 4:4 5:5 6:6 7:7 8:8 9:9 10:10,11 11:")
    realign("From the cursor")
    desk.expect_saved("1:1,2 2: 3:3 4:4 5:5 6:6 7:7 8:8 9:9 10:10 11:11")
    realign("Everything")
    desk.expect_saved("1:1 2:2 3:3")
    assert desk.remote.get(f"{desk.url}/")["method"] == "auto"


def test_proposed_anchors_are_accepted_rejected_and_reset(sample, page):
    sample.press("Shift+P")
    page.get_by_label("Least letters").fill("4")
    page.get_by_role("button", name="Propose", exact=True).click()
    places = page.get_by_role("region", name="Proposals").locator(".panel-place")
    expect(places.nth(1)).to_be_visible()
    second = places.nth(1).inner_text()
    sample.press("Shift+Y y")
    expect(sample.anchors).to_have_accessible_name(f"Remove anchor {second}")
    sample.settle()
    sample.press("Control+Enter")
    sample.choose("Align", "Reset")
    page.get_by_label("Unconfirm 1 link").check()
    page.get_by_role("button", name="Reset and realign").click()
    sample.settle()
    expect(sample.anchors).to_have_count(0)
    assert "!" not in sample.stored()


def test_the_row_under_the_cursor_stays_put_when_a_job_changes_the_rows_above(new_desk, page):
    for cursor, days in ((9, 12), (90, 120)):
        apart = " ".join(f"{day}: :{day}" for day in range(cursor - 6, cursor))
        desk = new_desk(apart, days=days)
        desk.go_to(cursor)
        desk.expect_cursor(f"{cursor}:{cursor}")
        before = desk.line("source", cursor).bounding_box()["y"]
        desk.remote.write(desk.id, "realign", method="auto")
        desk.expect_rows(f"{cursor - 2}:{cursor - 2} {cursor - 1}:{cursor - 1} {cursor}:{cursor}")
        assert abs(desk.line("source", cursor).bounding_box()["y"] - before) < 1


def test_where_the_aligner_is_lost_it_asks_for_an_anchor(new_desk, page, axe_violations):
    desk = new_desk(days=150, confidences=dict.fromkeys(range(61, 121), 0.2) | {90: 0.4, 83: 0.3, 97: 0.3})
    notice = page.locator(".anchor-request")
    expect(notice).to_contain_text("lost in sentences 61–120. Where is the translation of sentence 90?")
    expect(notice).to_contain_text("On day 90 we saw")
    assert axe_violations(page) == []

    desk.notices.get_by_role("button", name="Dismiss").click()
    with page.expect_response("**/anchor-request/") as answer:
        desk.reload()
    answer.value.finished()
    desk.press("j")
    desk.expect_cursor("2:2")
    expect(notice).to_have_count(0)
    desk.press("t")
    desk.expect_cursor("90:90")
    desk.press("Escape")

    notice.get_by_role("button", name="Another sentence").click()
    notice.get_by_role("button", name="Find it").click()
    desk.expect_cursor("83:83")
    desk.text("target", 83).click()
    expect(desk.anchors).to_have_accessible_name("Remove anchor 83–83")
    desk.settle()
    expect(notice).to_have_count(0)

    desk.press("z")
    expect(notice).to_contain_text("lost in sentences 61–120")
    desk.press("t p")
    expect(desk.notices).to_contain_text("Go to the translation on the other side first.")
    desk.press("ArrowRight j p")
    expect(desk.anchors).to_have_accessible_name("Remove anchor 83–84")
