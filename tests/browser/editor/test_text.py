from playwright.sync_api import expect


def test_a_sentence_is_fixed_and_its_original_restored(new_desk, page):
    desk = new_desk()
    original = desk.text("source", 1).inner_text()
    desk.press("e")
    page.get_by_label("Sentence text").fill("<b>Fixed</b> & plain.")
    desk.press("Enter")
    desk.settle()
    expect(desk.reload().text("source", 1)).to_have_text("<b>Fixed</b> & plain.")
    desk.press("Shift+E")
    desk.settle()
    assert desk.sentences("source")[0]["text"] == original


def test_a_sentence_splits_at_the_caret_and_joins_again(new_desk):
    desk = new_desk()
    whole = desk.text("target", 2).inner_text()
    desk.text("target", 2).dblclick()
    desk.press("Home" + " ArrowRight" * len("Am Tag 2") + " Shift+Enter")
    desk.expect_saved("1:1 2:2,3 3:4")
    assert [sentence["text"] for sentence in desk.sentences("target")[1:3]] == ["Am Tag 2", whole[9:]]
    desk.press("ArrowUp Shift+J")
    desk.expect_saved("1:1 2:2 3:3")
    expect(desk.text("target", 2)).to_have_text(whole)


def test_typing_survives_a_change_to_its_row(new_desk, page):
    desk = new_desk()
    desk.press("j e")
    page.keyboard.type(" More")
    desk.put("1,2:1,2")
    desk.expect_rows("1,2:1,2")
    page.keyboard.type(" words.\n")
    desk.settle()
    assert desk.sentences("source")[1]["text"].endswith(". More words.")


def test_what_cleaning_set_aside_comes_back_and_goes_again(sample, page):
    sample.press("i")
    aside = page.locator(".aside", has_text="whistle blows")
    aside.get_by_role("button", name="Bring back").click()
    expect(sample.text("source", 4)).to_contain_text("whistle blows")
    expect(aside).to_have_count(0)
    sample.settle()
    assert len(sample.keys("source")) == 31
    sample.press("z")
    expect(aside).to_be_visible()
