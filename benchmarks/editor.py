"""How quickly the editor answers in Chromium, on a novel and on ten times the novel.

Run `python -m benchmarks.editor [COPIES]...` on an otherwise idle machine. It prints a Markdown table.
"""

import statistics
import string
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from benchmarks.data import shared_folder
from benchmarks.machine import telling_steal
from benchmarks.running import Client, Server, chromium

OPENINGS, EDITS, ANCHORS, FRAMES = 5, 60, 10, 300
NEW_WINDOW_MS = 1500  # Chromium is busy with a window of its own for a while after it opens one
READING_MS = 1500  # between coming to a place and the first click of an anchor
# Each is followed by a step to the next link. Realigning near a correction stays on.
EDIT_KEYS = ("m", "Enter", "Shift+Q", "u", "Shift+W")

# Times run from the input event's own time stamp to just after the frame that shows the change.
PROBE = """
window.probe = {
  painted: () => new Promise(done => requestAnimationFrame(() => {
    const channel = new MessageChannel();
    channel.port1.onmessage = () => done(performance.now());
    channel.port2.postMessage(0);
  })),
  until: holds => new Promise(done => {
    const observer = new MutationObserver(() => holds() && (observer.disconnect(), done(performance.now())));
    observer.observe(document, { subtree: true, childList: true, attributes: true });
  }),
  giveUp: () => new Promise((_, fail) => setTimeout(fail, 60000, new Error("The page did not change"))),
  has: selector => document.querySelector(selector) !== null,
  next: type => new Promise(done => addEventListener(type, event => {
    if (event.key !== "Shift") done(event.timeStamp);
  }, { capture: true })),
};
probe.firstRows = probe
  .until(() => probe.has(".sentence-text") && !probe.has(".sentence-text.loading"))
  .then(probe.painted);
"""
WATCH_EDIT = """() => {
  const saving = probe.until(() => probe.has(".save-state.saving, .editor-notice.error"));
  const isSaved = () => probe.has(".save-state.saved");
  const saved = saving.then(() => isSaved() ? null : probe.until(isSaved));
  const timed = Promise.all([probe.next("keydown"), saving.then(probe.painted), saved])
    .then(([pressed, shown, saved]) => saved && [shown - pressed, saved - pressed]);
  probe.result = Promise.race([timed, probe.giveUp()]);
}"""
WATCH_ANCHOR = """() => {
  const shown = probe.until(() => probe.has(".link-row.changed")).then(probe.painted);
  probe.result = Promise.all([probe.next("click"), Promise.race([shown, probe.giveUp()])])
    .then(([clicked, shown]) => shown - clicked);
}"""
SCROLL = """async frames => {
  const list = document.getElementById("links"), stamps = [];
  while (stamps.length <= frames) {
    stamps.push(await new Promise(requestAnimationFrame));
    list.scrollTop += 60;
  }
  return stamps.slice(1).map((stamp, at) => stamp - stamps[at]);
}"""


def novel(language: str, copies: int) -> tuple[str, str]:
    """Each further copy has its alphabet rotated, so that the aligner does not meet one passage ten times."""
    text = (shared_folder() / f"gold/prose/orwell-hu-en/book.{language}.txt").read_text("utf-8")

    def rotated(by: int) -> str:
        alphabets = string.ascii_lowercase, string.ascii_uppercase
        shifted = "".join(letters[by:] + letters[:by] for letters in alphabets)
        return text.translate(str.maketrans("".join(alphabets), shifted))

    return f"book.{language}.txt", "".join(rotated(by) for by in range(copies))


def p95(values: list[float]) -> float:
    return statistics.quantiles(values, n=20, method="inclusive")[-1]


class Bench:
    def __init__(self, browser: Any, client: Client, copies: int) -> None:
        self.browser, self.client = browser, client
        self.alignment = client.upload(novel("hu", copies), novel("en", copies), splitting="lines")
        self.path = f"/alignments/{self.alignment['id']}"

    @contextmanager
    def page(self) -> Iterator[Any]:
        """In a new profile, so with an empty cache."""
        context = self.browser.new_context(viewport={"width": 1280, "height": 720})
        context.add_init_script(PROBE)
        page = context.new_page()
        page.wait_for_timeout(NEW_WINDOW_MS)
        page.goto(self.client.url + self.path)
        page.evaluate("probe.firstRows")
        yield page
        context.close()

    def first_rows(self) -> float:
        with self.page() as page:
            return float(page.evaluate("probe.firstRows"))

    def go_to(self, page: Any, sentence: int) -> None:
        page.keyboard.press("ArrowLeft")
        page.keyboard.press("g")
        page.get_by_role("textbox").fill(str(sentence))
        page.keyboard.press("Enter")

    def is_busy(self) -> bool:
        return any(job["kind"] == "align" for job in self.client.get(f"{self.path}/")["jobs"])

    def edits(self, page: Any, beside_job: bool) -> tuple[list[float], list[float]]:
        times: list[list[float]] = []
        for attempt in range(EDITS * 10):
            if beside_job and not self.is_busy():
                self.client.write(self.alignment["id"], "realign")
            page.keyboard.press("j")
            page.wait_for_timeout(300)
            page.evaluate(WATCH_EDIT)
            page.keyboard.press(EDIT_KEYS[attempt % len(EDIT_KEYS)])
            # Nothing is timed for a key that the editor refused, or once the long job has ended.
            if (result := page.evaluate("probe.result")) and (not beside_job or self.is_busy()):
                times.append(result)
            if len(times) == EDITS:
                break
        return [shown for shown, _ in times], [saved for _, saved in times]

    def anchor(self, page: Any, sentence: int, reading_ms: int) -> float:
        """Anchors a sentence to a target three links down, which the links around must make room for."""
        self.go_to(page, sentence)
        self.client.settled(self.alignment["id"])
        page.wait_for_selector(".link-row.changed", state="detached")
        page.wait_for_timeout(reading_ms)
        page.locator(".sentence.cursor .sentence-text").click()
        page.evaluate(WATCH_ANCHOR)
        page.locator(".link-row.current ~ .link-row .target .sentence-text").nth(2).click()
        return float(page.evaluate("probe.result"))

    def measure(self) -> dict[str, float]:
        figures = {"First rows, median": statistics.median(self.first_rows() for _ in range(OPENINGS))}
        with self.page() as page:
            page.wait_for_load_state("networkidle")
            figures["Frame while scrolling, p95"] = p95(page.evaluate(SCROLL, FRAMES))
            for start, reading_ms, when in ((1000, READING_MS, ""), (4000, 0, " straight after a jump")):
                anchors = [self.anchor(page, start + 260 * at, reading_ms) for at in range(ANCHORS)]
                figures[f"Anchor click to realigned rows{when}, median"] = statistics.median(anchors)
                figures[f"Anchor click to realigned rows{when}, slowest"] = max(anchors)
            for start, beside_job in ((100, False), (500, True)):
                self.go_to(page, start)
                shown, saved = self.edits(page, beside_job)
                during = " during a long job" * beside_job
                figures[f"Edit shown{during}, p95"] = p95(shown)
                figures[f"Edit acknowledged{during}, p95"] = p95(saved)
        self.client.settled(self.alignment["id"])
        return figures


def main() -> None:
    sizes = [int(argument) for argument in sys.argv[1:]] or [1, 10]
    shared_folder()
    columns = {}
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(Path(folder) / "data") as server,
        chromium() as browser,
    ):
        for copies in sizes:
            bench = Bench(browser, Client(server.url), copies)
            with telling_steal():
                columns[f"{bench.alignment['source']['sentence_count']:,} sentences"] = bench.measure()
    print(f"| Milliseconds | {' | '.join(columns)} |\n| --- |{' ---: |' * len(columns)}")
    for name in next(iter(columns.values())):
        print(f"| {name} | {' | '.join(f'{figures[name]:.0f}' for figures in columns.values())} |")


if __name__ == "__main__":
    main()
