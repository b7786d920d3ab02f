"""Drives the editor as a person would.

Links are written by sentence number, as "1,2:1! 3:2 :3", where ! marks a confirmed one.
"""

import re

from playwright.sync_api import expect

from benchmarks.running import wait_for

SIDES = ("source", "target")
ANIMALS = [
    ("heron", "Reiher"),
    ("badger", "Dachs"),
    ("otter", "Fischotter"),
    ("owl", "Eule"),
    ("hare", "Hase"),
]

WRITTEN_ROWS = """selector => [...document.querySelectorAll(selector)].map(row =>
    [...row.querySelectorAll(".link-side")].map(side =>
        [...side.querySelectorAll(".sentence-number")].map(number => parseInt(number.textContent)).join()
    ).join(":") + (row.matches(".confirmed") ? "!" : "")).join(" ")"""


def diary(days):
    """An English and a German text, one sentence a line, whose numbers leave no doubt of the right links."""
    entries = [(day, 1000 + day * 37, *ANIMALS[day % 5], day * 7 % 4) for day in range(1, days + 1)]
    english = [f"On day {d} we saw the {en} at post {p}{', far away' * n}." for d, p, en, _, n in entries]
    german = [f"Am Tag {d} sahen wir: {de}, Posten {p}{', weit fort' * n}." for d, p, _, de, n in entries]
    return ("diary.en.txt", "\n".join(english)), ("diary.de.txt", "\n".join(german))


class Desk:
    def __init__(self, page, remote, alignment):
        self.page, self.remote, self.alignment = page, remote, alignment
        self.id = alignment["id"]
        self.url = f"/alignments/{self.id}"

    def open(self, url=None):
        self.page.goto(url or self.url)
        return self.wait_until_shown()

    def reload(self):
        self.page.reload()
        return self.wait_until_shown()

    def wait_until_shown(self):
        expect(self.page.locator(".link-row.current")).to_be_visible()
        expect(self.page.locator(".sentence-text.loading")).to_have_count(0)
        return self

    def second_tab(self):
        return Desk(self.page.context.new_page(), self.remote, self.alignment).open()

    # The server's side

    def sentences(self, side):
        return self.remote.get(f"/documents/{self.alignment[side]['id']}/sentences/", limit=5000)["sentences"]

    def keys(self, side):
        return [sentence["key"] for sentence in self.sentences(side)]

    def put(self, written, confidences=None):
        """Stores these links. `confidences` is by a link's place in the list, from 1; the others get 0.99."""
        keys, links = [self.keys(side) for side in SIDES], []
        for place, link in enumerate(written.split(), 1):
            numbers = [re.findall(r"\d+", side) for side in link.split(":")]
            sides = {side: [keys[at][int(n) - 1] for n in numbers[at]] for at, side in enumerate(SIDES)}
            confidence = (confidences or {}).get(place, 0.99)
            links.append(sides | {"confirmed": link.endswith("!"), "confidence": confidence})
        self.remote.write(self.id, "edits", links=links, realign=False)

    def stored(self):
        numbers = {side: {key: str(at) for at, key in enumerate(self.keys(side), 1)} for side in SIDES}
        return " ".join(
            ":".join(",".join(numbers[side][key] for key in link[side]) for side in SIDES)
            + "!" * link.get("confirmed", False)
            for link in self.remote.get(f"{self.url}/links/")["links"]
        )

    # The page's side

    def press(self, keys):
        for key in keys.split():
            self.page.keyboard.press(key)

    def line(self, side, number):
        numbered = self.page.locator(".sentence-number", has_text=re.compile(rf"^{number}(, selected)?$"))
        return self.page.locator(f".link-side.{side} .sentence", has=numbered)

    def text(self, side, number):
        return self.line(side, number).locator(".sentence-text")

    def click_pair(self, source, target):
        self.text("source", source).click()
        self.text("target", target).click()

    def go_to(self, where):
        self.press("g")
        self.page.get_by_role("dialog").get_by_role("textbox").fill(str(where))
        self.press("Enter")
        expect(self.page.get_by_role("dialog")).to_have_count(0)

    def choose(self, menu, item):
        self.page.get_by_role("button", name=menu, exact=True).click()
        self.page.get_by_role("menu").get_by_text(item).click()

    @property
    def notices(self):
        return self.page.locator(".editor-notices")

    @property
    def anchors(self):
        return self.page.get_by_role("button", name="Remove anchor")

    @property
    def save_state(self):
        return self.page.locator(".save-state")

    def shown(self, selector=".link-row"):
        return self.page.evaluate(WRITTEN_ROWS, selector)

    def expect_rows(self, written, selector=".link-row"):
        """That these links are drawn, one after the other."""
        try:
            wait_for(lambda: f" {written} " in f" {self.shown(selector)} ", 30)
        except TimeoutError:
            raise AssertionError(f"Expected {written}, but the page has {self.shown(selector)}") from None

    def expect_cursor(self, written):
        self.expect_rows(written, ".link-row.current")
        expect(self.page.locator(".sentence.cursor")).to_be_in_viewport()

    def settle(self):
        """Until the edits are saved, their jobs have ended and the page has had time to be read."""
        expect(self.save_state).to_have_text("Saved")
        self.remote.settled(self.id)
        expect(self.page.locator(".editor-job, .link-row.changed")).to_have_count(0)

    def expect_saved(self, written):
        self.expect_rows(written)
        expect(self.save_state).to_have_text("Saved")
        assert f" {written} " in f" {self.stored()} "
