from playwright.sync_api import expect

from tests.browser.editor.desk import Desk
from tests.engine.methods.texts import bitext, rearranged


def swapped_chapters():
    source, target = bitext(200)
    target = rearranged(target, range(4), range(40, 200), range(4, 40))
    return [
        (name, "\n".join(sentence.text for sentence in side.sentences))
        for name, side in (("book.en.txt", source), ("book.ru.txt", target))
    ]


def test_a_moved_chapter_is_linked_until_the_person_asks_for_order(page, remote):
    desk = Desk(page, remote, remote.upload(*swapped_chapters(), splitting="lines")).open()
    expect(page.get_by_text("were linked crosswise")).to_be_visible()
    desk.expect_rows("4:4 5:165 6:166")

    desk.press("r")
    page.get_by_label("Keep all links in order").check()
    page.get_by_role("dialog").get_by_role("button", name="Realign").click()
    desk.expect_rows("6: 7: 8:")
    desk.settle()

    desk.press("r")
    expect(page.get_by_label("Keep all links in order")).to_be_checked()
    page.get_by_label("Keep all links in order").uncheck()
    page.get_by_role("dialog").get_by_role("button", name="Realign").click()
    desk.expect_rows("5:165 6:166")
